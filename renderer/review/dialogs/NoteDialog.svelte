<script lang="ts">
  import { formatClock } from '../../../core/text/times.ts';
  import Dialog from '../../design/Dialog.svelte';
  import { epochSpan } from '../paging.ts';
  import type { Review } from '../review.svelte.ts';

  const { review, onclose }: { review: Review; onclose: () => void } = $props();
  const time = $derived(
    review.selected?.span.start ?? Math.max(review.page.start, epochSpan(review.night, review.epoch).start),
  );
  let text = $state('');

  function add(): void {
    if (text.trim()) void review.edit({ kind: 'note', time, text: text.trim() });
    onclose();
  }
</script>

<Dialog title="Note at {formatClock(review.study.record.info.start, time)}" {onclose} onsubmit={add}>
  <label class="field"><span>Note</span><input bind:value={text} maxlength="2000" required /></label>
  {#snippet action()}<button class="primary">Add note</button>{/snippet}
</Dialog>
