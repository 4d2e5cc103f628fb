<!-- @component The EEG around one disputed event, over a lane for each set that has a say in it. -->
<script lang="ts">
  import { toSpan } from '../../core/model/events.ts';
  import type { ResolvedSet } from '../../core/review/resolve-set.ts';
  import { palette } from '../design/theme.svelte.ts';
  import type { Display } from '../review/display.ts';
  import { drawExcerpts, type Excerpt } from '../review/excerpt/excerpts.ts';
  import { overlaps } from '../review/paging.ts';
  import SharpCanvas from '../review/SharpCanvas.svelte';
  import { across } from '../review/traces/layout.ts';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import { colourSet } from '../study/set-colour.ts';

  interface Props {
    study: OpenStudy;
    sets: ResolvedSet[];
    excerpt: Excerpt;
    view: Display;
  }

  const { study, sets, excerpt, view }: Props = $props();

  function draw(pen: CanvasRenderingContext2D, ratio: number): void {
    drawExcerpts(pen, ratio, [excerpt], {
      shaded: true,
      scale: view.excerptScale,
      negativeUp: view.negativeUp,
      colours: palette(),
    });
  }
</script>

<div class="dispute" data-dispute={excerpt.event.onset}>
  <div class="traces muted"><span>{sets[0].channel}</span><span>Sigma band</span></div>
  <div class="plot" role="img" aria-label="The EEG around the disputed event"><SharpCanvas {draw} /></div>
  {#each sets as set (set.id)}
    <span class="truncate" title={set.name}>{set.name}</span>
    <div class="lane">
      {#each set.spindles.map(toSpan).filter((span) => overlaps(span, excerpt.shown)) as span, i (i)}
        <i style={across(span, excerpt.shown)} style:background={colourSet(study.resolved, set)}></i>
      {/each}
    </div>
  {/each}
</div>

<style>
  .dispute {
    display: grid;
    flex: 1;
    grid-template: minmax(160px, 1fr) / 150px minmax(0, 1fr);
    gap: var(--space-1) var(--space-2);
    min-height: 0;
  }

  .traces {
    display: grid;
    grid-template-rows: 84% auto;
    align-items: center;

    :last-child {
      align-self: start;
    }
  }

  .plot,
  .lane {
    position: relative;
    overflow: hidden;
    border-radius: var(--radius);
  }

  .plot {
    outline: 1px solid var(--border);
  }

  .lane {
    background: var(--well);
  }

  i {
    position: absolute;
    inset-block: 3px;
    border-radius: 3px;
  }
</style>
