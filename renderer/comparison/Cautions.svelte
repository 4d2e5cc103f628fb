<!-- @component What would make the figures mislead: labels that stop early or are not settled, and sets on different channels. -->
<script lang="ts">
  import { intersectSpans, type Span } from '../../core/model/spans.ts';
  import type { ResolvedSet } from '../../core/review/resolve-set.ts';
  import { countUndecided } from '../../core/review/adjudication.ts';
  import { findUnconfirmedSpan } from '../../core/review/unconfirmed-span.ts';
  import { formatCount } from '../../core/text/numbers.ts';
  import { formatClock } from '../../core/text/times.ts';
  import Notice from '../design/Notice.svelte';
  import Warnings from '../design/Warnings.svelte';
  import type { OpenStudy } from '../study/open-study.svelte.ts';

  const { study, sets }: { study: OpenStudy; sets: ResolvedSet[] } = $props();
  const { info } = $derived(study.resolved);
  const channels = $derived([...new Set(sets.map((set) => set.channel))]);

  const warnings = $derived(
    sets.flatMap((set) => [
      ...(set.origin.kind === 'scorer'
        ? set.warnings.map((text) => (text.startsWith(set.name) ? text : `${set.name}: ${text}`))
        : []),
      ...(countUndecided(set) > 0
        ? [
            `${set.name} leaves out ${formatCount(countUndecided(set), 'disagreement')} not yet settled. Compare its scorers to go on.`,
          ]
        : []),
    ]),
  );

  const setScoredSpans = (set: ResolvedSet, spans: Span[]): unknown =>
    study.edit({ kind: 'scoredSpans', setId: set.id, spans });
</script>

{#each sets as set (set.id)}
  {@const proposal = findUnconfirmedSpan(set, study.resolved)}
  {#if proposal}
    <Notice tone="warning">
      {set.name} has labels only from {formatClock(info.start, proposal.start)} to
      {formatClock(info.start, proposal.end)}. If the rest was not scored, it should not count.
      {#snippet action()}
        {#if !study.locked}
          <button onclick={() => setScoredSpans(set, intersectSpans(set.scoredSpans, [proposal]))}>
            Count only that span
          </button>
          <button class="quiet" onclick={() => setScoredSpans(set, set.scoredSpans)}>All was scored</button>
        {/if}
      {/snippet}
    </Notice>
  {/if}
{/each}

<Warnings {warnings} />

{#if channels.length > 1}
  <Notice>These sets are on different channels ({channels.join(', ')}), where spindles differ too.</Notice>
{/if}
