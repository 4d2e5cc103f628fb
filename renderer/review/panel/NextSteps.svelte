<!-- @component Stands in for the evidence while nothing is selected: where the review stands, and how to go on. -->
<script lang="ts">
  import { listCautions } from '../../../core/review/cautions.ts';
  import { withoutFlags } from '../../../core/text/without-flags.ts';
  import { reviewProgress } from '../../../core/review/progress.ts';
  import { formatNumber } from '../../../core/text/numbers.ts';
  import Notice from '../../design/Notice.svelte';
  import Progress from '../../design/Progress.svelte';
  import { navigation } from '../../navigation/navigation.svelte.ts';
  import type { Review } from '../review.svelte.ts';
  import KeyButton from './KeyButton.svelte';
  import Tally from './Tally.svelte';

  const { review }: { review: Review } = $props();
  const { working } = $derived(review);
  const { judged, total } = $derived(reviewProgress(working?.detection ? [working] : []));
</script>

<div class="stack">
  {#if working}
    <div>
      <h2 class="truncate">{working.name}</h2>
      <Tally set={working} />
    </div>
    {#if total > 0 && !working.outdated}
      <Progress label="Reviewed" value={judged / total} />
      <p>{judged < total ? `${formatNumber(total - judged)} left to review.` : 'All are reviewed.'}</p>
    {/if}
    {#each [...listCautions(review.study.resolved), ...working.warnings] as warning, place (place)}<Notice
        tone="warning"
      >
        {withoutFlags(warning)}
      </Notice>{/each}
  {:else}
    <h2>No spindles yet</h2>
  {/if}
  <div class="steps">
    {#if review.study.locked}
      <KeyButton {review} command="tiles" words="Look through the tiles" />
    {:else if judged < total}
      {#if review.hasTiles}<KeyButton {review} command="tiles" words="Guided review, in tiles" />{/if}
      <KeyButton {review} command="unreviewed" words="Next unreviewed" />
      <KeyButton {review} command="leastCertain" words="Least certain first" />
      <KeyButton {review} command="acceptPage" words="Accept this page and turn" />
    {:else if total > 0 && !working?.outdated}
      {@const next = review.nextToReview}
      {#if next}<button class="primary" onclick={() => review.workOn(next)}>Review {next.channel}</button>{/if}
      <button class:primary={!next} onclick={() => navigation.show('report')}>Go to the report</button>
      <button onclick={() => review.show('near misses')}>Look through the near misses</button>
    {/if}
    {#if working}<KeyButton {review} command="spindle" words="Next spindle" />{/if}
    {#if review.comparison}<KeyButton {review} command="disagreement" words="Next disagreement" />{/if}
    <KeyButton {review} command="stretch" words="Select a stretch" />
    {#if !review.study.locked && !review.study.blindSet}<button onclick={() => (review.dialog = 'blind')}>
        Score blind…
      </button>{/if}
    <KeyButton {review} command="keys" words="All keys" />
  </div>
  {#if !review.study.blindSet}
    <p class="muted">
      Select a spindle to see it enlarged. Drag with Shift over any stretch to have the detector test it.
    </p>
  {/if}
</div>

<style>
  h2 {
    font-size: var(--text-md);
  }

  .steps {
    display: grid;
    gap: var(--space-1);

    > button {
      justify-content: start;
      padding-left: var(--space-2);
    }
  }
</style>
