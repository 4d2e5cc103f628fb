<script lang="ts">
  import type { Review } from '../review.svelte.ts';
  import { scaleBar } from './drawing.ts';

  const { review, top }: { review: Review; top: number } = $props();
  const bar = $derived(scaleBar(review.view.scale, 66));
</script>

<div class="muted" style:top="{top}px" style:height="{bar.pixels}px" data-scale-bar>
  <span>{review.view.negativeUp ? '−' : '+'}{bar.microvolts} µV ↑</span>
</div>

<style>
  div {
    position: absolute;
    right: var(--space-2);
    width: 5px;
    border: 1.5px solid var(--text);
    border-left: 0;
  }

  span {
    position: absolute;
    top: -3px;
    right: var(--space-2);
    padding: 0 2px;
    border-radius: 3px;
    background: var(--surface);
    white-space: nowrap;
  }
</style>
