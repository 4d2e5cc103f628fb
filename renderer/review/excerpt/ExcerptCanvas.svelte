<!-- @component Draws excerpts one above the other over its positioned parent, at the one scale that all excerpts have. -->
<script lang="ts">
  import { palette } from '../../design/theme.svelte.ts';
  import type { Review } from '../review.svelte.ts';
  import SharpCanvas from '../SharpCanvas.svelte';
  import { scaleBar } from '../traces/drawing.ts';
  import { describeSubtracted } from '../traces/page-traces.ts';
  import { drawExcerpts, type Excerpt } from './excerpts.ts';

  interface Props {
    review: Review;
    excerpts: readonly Excerpt[] | null | undefined;
    /** Adds a bar for amplitude and one for time. */
    scaled: boolean;
    /** Shades each excerpt's event. */
    shaded?: boolean;
  }

  const { review, excerpts, scaled, shaded = true }: Props = $props();
  const excerpt = $derived(excerpts?.at(0));
  const { excerptScale: scale, negativeUp } = $derived(review.view);
  const subtracted = $derived(excerpts?.map(({ trace }) => describeSubtracted(trace)).find(Boolean));

  function draw(pen: CanvasRenderingContext2D, ratio: number): void {
    if (excerpts?.length) drawExcerpts(pen, ratio, excerpts, { scale, negativeUp, shaded, colours: palette() });
    else pen.reset();
  }
</script>

<SharpCanvas {draw} />
{#if subtracted}<span class="subtracted muted" data-subtracted>{subtracted}</span>{/if}
{#if scaled && excerpt}
  {@const { pixels, microvolts } = scaleBar(scale, 40)}
  <span class="scale muted" style:height="{pixels}px" style:width="{50 / (excerpt.shown.end - excerpt.shown.start)}%">
    <span>{microvolts} µV, 0.5 s</span>
  </span>
{/if}

<style>
  .subtracted {
    position: absolute;
    bottom: 1px;
    left: var(--space-1);
    font-size: 10px;
    line-height: 1;
  }

  .scale {
    position: absolute;
    top: 14px;
    right: var(--space-1);
    border: solid var(--muted);
    border-width: 1px 1px 0 0;
    font-size: 10px;
    line-height: 1;
    white-space: nowrap;

    span {
      position: absolute;
      right: 0;
      bottom: calc(100% + 2px);
      background: var(--surface);
    }
  }
</style>
