<script lang="ts">
  import Segmented from '../../design/Segmented.svelte';
  import type { Review } from '../review.svelte.ts';

  const { review }: { review: Review } = $props();

  const MODES = [
    { value: 'epochs', label: 'Epochs' },
    { value: 'tiles', label: 'Tiles' },
  ];
</script>

{#if review.hasTiles}
  <Segmented
    label="Way of reviewing"
    options={MODES}
    value={review.mode}
    onchange={(mode) => review.show(mode === 'tiles' ? review.step : 'epochs')}
  />
{/if}
