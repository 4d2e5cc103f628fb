<script lang="ts">
  import type { Span } from '../../../core/model/spans.ts';
  import { formatClock } from '../../../core/text/times.ts';
  import type { Review } from '../review.svelte.ts';
  import { gridSteps, ticksOn } from './drawing.ts';
  import { across } from './layout.ts';

  const { review, page }: { review: Review; page: Span } = $props();
  const step = $derived(gridSteps(page).label);
</script>

<div class="muted figures">
  {#each ticksOn(page, review.night.origin, step).filter((tick) => tick >= 0) as time, place (place)}
    <span style={across({ start: time, end: time + step }, page)}>
      {formatClock(review.study.record.info.start, time)}
    </span>
  {/each}
</div>

<style>
  div {
    position: relative;
    overflow: clip;
  }

  span {
    position: absolute;
    padding-left: var(--space-1);
    border-left: 1px solid var(--border-strong);
    line-height: 20px;
  }
</style>
