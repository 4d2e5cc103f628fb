<script lang="ts">
  import type { ResolvedSet } from '../../core/review/resolve-set.ts';
  import type { Comparison } from '../../core/scoring/comparison.ts';
  import { FIGURES, formatInterval } from '../../core/scoring/wording.ts';
  import { formatCount, formatNumber } from '../../core/text/numbers.ts';
  import { formatDuration } from '../../core/text/times.ts';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import Adjudication from './Adjudication.svelte';

  interface Props {
    study: OpenStudy;
    sets: ResolvedSet[];
    comparison: Comparison;
    /** The reference's labels outside the time compared. */
    leftOut: number;
  }

  const { study, sets, comparison, leftOut }: Props = $props();

  function showOnTrace(): void {
    // Review shows only a comparison that was chosen, or one with a scorer.
    const chosen = study.comparison;
    if (chosen) study.comparison = chosen;
    study.opensAtDisagreement = true;
    navigation.show('review');
  }
</script>

<div class="card headline">
  {#each FIGURES as { key, title, meaning } (key)}
    <div role="group" aria-label={title}>
      <h2>{title}</h2>
      <p>
        <strong>{formatNumber(comparison[key], 2)}</strong>
        <span class="muted">
          {comparison[key] === null ? 'no spindles' : `95%: ${formatInterval(comparison.intervals[key])}`}
        </span>
      </p>
      <small class="muted">{meaning}</small>
    </div>
  {/each}
  <div class="counts" role="group" aria-label="Counts">
    <p>
      <b>{formatCount(comparison.truePositives, 'match', 'matches')}</b> in {formatDuration(comparison.comparedSeconds)}
    </p>
    <p><b>{formatCount(comparison.falseNegatives, 'miss', 'misses')}</b>, only in the reference</p>
    <p><b>{formatCount(comparison.falsePositives, 'extra')}</b>, only in the candidate</p>
    {#if leftOut > 0}<p><b>{formatCount(leftOut, 'label')}</b> of the reference left out, outside that time</p>{/if}
    <div class="actions">
      <button onclick={showOnTrace}>See them on the trace</button>
      <Adjudication {study} {sets} />
    </div>
  </div>
</div>

<style>
  .headline {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr)) auto;
    gap: var(--space-5);
  }

  strong {
    margin-right: var(--space-1);
    font-size: 32px;
    letter-spacing: -0.02em;
  }

  span {
    display: inline-block;
  }

  b {
    font-weight: 600;
  }

  small {
    display: block;
  }

  .counts {
    padding-left: var(--space-5);
    border-left: 1px solid var(--border);
  }

  .actions {
    display: grid;
    gap: var(--space-1);
    margin-top: var(--space-2);
  }
</style>
