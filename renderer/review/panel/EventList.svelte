<script lang="ts">
  import { untrack } from 'svelte';
  import type { Timed } from '../../../core/model/events.ts';
  import type { Label } from '../../../core/model/study.ts';
  import type { ResolvedSet } from '../../../core/review/resolve-set.ts';
  import { formatNumber, NO_VALUE } from '../../../core/text/numbers.ts';
  import { formatClock } from '../../../core/text/times.ts';
  import SortHeader from '../../design/SortHeader.svelte';
  import { sortRows, type Sort } from '../../design/sorting.ts';
  import { timeKey } from '../lanes.ts';
  import LoadProblem from '../LoadProblem.svelte';
  import type { Review } from '../review.svelte.ts';
  import Choice from '../toolbar/Choice.svelte';
  import { COLUMNS, KIND_FILTERS, readCells, STAGE_FILTERS } from './event-rows.ts';
  import { measuresLoader } from './measuring.ts';
  import Tally from './Tally.svelte';
  import VirtualRows from './VirtualRows.svelte';

  const { review, working }: { review: Review; working: ResolvedSet } = $props();
  const { info, namedStages } = $derived(review.study.resolved);

  let chosenId = $state<number>();
  let kind = $state('All');
  let stage = $state('All stages');
  let sort = $state<Sort<keyof typeof COLUMNS>>({ key: 'Time', descending: false });
  const set = $derived(review.sets.find(({ id }) => id === chosenId) ?? working);

  const measures = measuresLoader();
  const measured = $derived(measures.value?.channel === set.channel ? measures.value.measured : undefined);
  const shown = $derived(readCells(set, namedStages, measured, review.agreement));
  const { stored } = $derived(set);
  const storedUnmeasured = $derived(listUnmeasured(stored));

  function listUnmeasured(labels: readonly Label[]): Timed[] {
    const known = measured;
    return labels
      .filter((label) => !label.measures && !known?.has(timeKey(label)))
      .map(({ onset, duration }) => ({ onset, duration }));
  }

  $effect(() => {
    const byHand = set.labels.filter((label) => label.verdict !== null || label.change);
    const events = [...storedUnmeasured, ...listUnmeasured(byHand)];
    const { study, bandHz, splitHz } = review;
    const clean = set.detection?.settings.clean;
    const request = { studyId: study.id, derivation: set.derivation, bandHz, splitHz, clean, events };
    untrack(() => measures.want(request));
  });

  const rows = $derived.by(() => {
    const [ofKind, inStage, column] = [KIND_FILTERS[kind], STAGE_FILTERS[stage], COLUMNS[sort.key]];
    const cells = shown;
    const kept = set.labels.filter((label) => ofKind(label, cells) && inStage(label, cells));
    return sortRows(kept, (label) => column(label, cells), sort.descending);
  });
  const arrangement = $derived([chosenId, kind, stage, sort.key, sort.descending].join());
  const current = $derived(review.selected?.label ? rows.indexOf(review.selected.label) : -1);

  const nameOf = (id: number) => `${review.study.setWithId(id)?.name}, ${review.study.setWithId(id)?.channel}`;
</script>

<div class="filters">
  {#if review.sets.length > 1}
    <div class="set">
      <Choice
        label="Label set"
        values={review.sets.map(({ id }) => id)}
        value={set.id}
        words={nameOf}
        onchange={(id) => (chosenId = id === working.id ? undefined : id)}
      />
    </div>
  {/if}
  <Choice label="Show" values={Object.keys(KIND_FILTERS)} value={kind} onchange={(chosen) => (kind = chosen)} />
  <Choice label="Stage" values={Object.keys(STAGE_FILTERS)} value={stage} onchange={(chosen) => (stage = chosen)} />
</div>
<LoadProblem loader={measures} />
<VirtualRows
  label="Spindles"
  items={rows}
  rowHeight={24}
  {current}
  {arrangement}
  onpick={(label) => review.selectLabel(set, label)}
>
  {#snippet head()}
    {#each Object.keys(COLUMNS) as key (key)}
      <SortHeader label={key} key={key as keyof typeof COLUMNS} bind:sort number={key.length <= 2} />
    {/each}
  {/snippet}
  {#snippet cells(label)}
    {@const stage = shown.stage(label)}
    <td class="figures">{formatClock(info.start, label.onset)}</td>
    <td>{stage === 'estimated' ? 'Est.' : (stage ?? NO_VALUE)}</td>
    <td class="number">{formatNumber(label.duration, 2)}</td>
    <td class="number">{formatNumber(shown.measures(label)?.frequencyHz, 1)}</td>
    <td class="number">{formatNumber(shown.measures(label)?.peakToPeakUv)}</td>
    <td class={['state', { muted: !label.verdict }]}>{shown.state(label)}</td>
  {/snippet}
</VirtualRows>
{#if !set.outdated && set.spindles.length < set.labels.length}<small><Tally {set} /></small>{/if}
<small class="row muted">
  <span class="grow" data-count>
    {set.outdated ? 'Searching again…' : `${formatNumber(rows.length)} of ${formatNumber(set.labels.length)} shown`}
  </span>
  {#if measures.stale && !measures.problem}Measuring…{/if}
</small>

<style>
  .filters {
    --control-height: 24px;
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--space-1);
    padding: var(--space-2) var(--space-3);
    font-size: var(--text-sm);

    :global(select) {
      width: 100%;
      max-width: none;
    }
  }

  .set {
    grid-column: span 2;
  }

  .state {
    width: 82px;
    text-indent: var(--space-1);
  }

  small {
    padding: var(--space-1) var(--space-3);
    border-top: 1px solid var(--border);
  }
</style>
