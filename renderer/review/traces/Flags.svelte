<!-- @component The notes and the lights, each a line down the page with its words. -->
<script lang="ts">
  import type { Span } from '../../../core/model/spans.ts';
  import { listFlags } from '../flags.ts';
  import type { Review } from '../review.svelte.ts';
  import { across } from './layout.ts';

  const { review, page, top }: { review: Review; page: Span; top: number } = $props();
  const flags = $derived(listFlags(review.study.resolved).filter(({ time }) => time >= page.start && time <= page.end));
</script>

{#each flags as { time, text }, place (place)}
  <div style={across({ start: time, end: time }, page)} class:late={time > (page.start + 3 * page.end) / 4} data-flag>
    <span class="truncate" style:top="{top + 18 * (place % 4)}px">{text}</span>
  </div>
{/each}

<style>
  div {
    position: absolute;
    inset-block: 0;
    border-left: 1px solid var(--warning);
  }

  span {
    position: absolute;
    max-width: 220px;
    padding: 0 var(--space-1);
    background: var(--warning-soft);
    color: var(--warning);
    font-weight: 500;
  }

  .late span {
    right: 1px;
  }
</style>
