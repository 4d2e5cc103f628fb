<script lang="ts">
  import { formatClock } from '../../../core/text/times.ts';
  import Dialog from '../../design/Dialog.svelte';
  import Notice from '../../design/Notice.svelte';
  import { epochCount } from '../paging.ts';
  import type { Review } from '../review.svelte.ts';
  import { timeNamed } from './place-text.ts';

  const { review, onclose }: { review: Review; onclose: () => void } = $props();
  const { night } = $derived(review);
  const { start } = $derived(review.study.record.info);
  let text = $state('');
  let refused = $state(false);

  function go(): void {
    const time = timeNamed(text, night, start);
    refused = time === null;
    if (time === null) return;
    review.goTo(time);
    onclose();
  }
</script>

<Dialog title="Go to" {onclose} onsubmit={go}>
  <label class="field">
    <span>Epoch or time</span>
    <input bind:value={text} oninput={() => (refused = false)} required />
    <small>
      An epoch from 1 to {epochCount(night)}, or a time from {formatClock(start, 0)} to
      {formatClock(start, night.duration)}.
    </small>
  </label>
  {#if refused}<Notice tone="danger">“{text}” is not in this recording.</Notice>{/if}
  {#snippet action()}<button class="primary">Go</button>{/snippet}
</Dialog>
