<script lang="ts">
  import { spotCheckStudy } from '../../../core/calibration/checked-result.ts';
  import { describeSpotCheck } from '../../../core/calibration/spot-check-words.ts';
  import { nameChannels } from '../../../core/review/cautions.ts';
  import { reviewProgress } from '../../../core/review/progress.ts';
  import { formatCount } from '../../../core/text/numbers.ts';
  import Notice from '../../design/Notice.svelte';
  import type { Review } from '../review.svelte.ts';
  import ChannelTable from './ChannelTable.svelte';
  import StepCard from './StepCard.svelte';
  import type { TileScreen } from './tile-screen.svelte.ts';

  const { review, screen }: { review: Review; screen: TileScreen } = $props();
  const { resolved, locked } = $derived(review.study);
  const check = $derived(spotCheckStudy(resolved));
  const due = $derived(check?.draw.due.length ?? 0);
  const added = $derived(resolved.results.filter((set) => set.detection && !check?.sets.includes(set)));
  const words = $derived(
    check && describeSpotCheck(check.channels.find(({ estimate }) => estimate) ?? check.channels[0]),
  );
</script>

<StepCard
  title="Spot check"
  offers={[
    !locked && due > 0 && { label: 'Go on with the spot check', run: () => screen.continueCheck() },
    { label: 'Go on to the sensitivity', run: () => review.show('sensitivity') },
    !locked &&
      due === 0 &&
      !!check?.draw.waiting.length && {
        label: 'One more screen, to narrow it',
        key: 'M',
        run: () => screen.continueCheck(),
      },
    !locked && !!check?.begun && { label: 'Discard it and start again', run: () => screen.discardCheck() },
  ]}
>
  {#if !check || !words}
    <p>A spot check draws from what a detector found, and this study’s result is a person’s labels.</p>
  {:else if check.draw.wanted === 0}
    <p>The detector found nothing in the counted time, so there is nothing to draw from.</p>
  {:else}
    <p data-finding>
      {#if !words.method}
        {words.finding}
      {:else if reviewProgress(check.sets).state === 'reviewed'}
        You have seen every counted spindle, so the count stands in place of an estimate.
      {:else}
        From your {formatCount(check.draw.sample.size, 'answer')}, this is about what you would count in a full review.
      {/if}
    </p>
    <ChannelTable study={resolved} />
    {#if added.length > 0}
      <Notice>
        This spot check began without {nameChannels(added.map(({ channel }) => channel))}. Start it again to take in
        every channel.
      </Notice>
    {/if}
    {#if words.method}
      <details class="muted">
        <summary>How it is worked out, and what it cannot see</summary>
        <p>{words.method}</p>
        <p>{words.limits}</p>
      </details>
    {/if}
  {/if}
</StepCard>

<style>
  details p {
    margin-top: var(--space-2);
  }
</style>
