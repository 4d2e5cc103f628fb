<script lang="ts">
  import { listGroups } from '../../core/model/covariates.ts';
  import type { CohortFilter } from '../../core/report/cohort.ts';
  import Warnings from '../design/Warnings.svelte';
  import { listCohortColumns } from './cohort-columns.ts';
  import { agePlot, densityPlot, shapePlot } from './cohort-plots.ts';
  import { cohortSpindleRows, listRowCautions, type Night } from './cohort-rows.ts';
  import CohortTable from './CohortTable.svelte';
  import GroupSummary from './GroupSummary.svelte';
  import PlotCard from './PlotCard.svelte';

  const { nights, filter }: { nights: Night[]; filter: CohortFilter } = $props();
  const rows = $derived(cohortSpindleRows(nights, filter));
  const groups = $derived(listGroups(nights));
  const aged = $derived(rows.filter(({ night }) => typeof night.patient?.ageMonths === 'number'));
</script>

<Warnings warnings={listRowCautions(rows, filter)} />
<div class="row">
  <PlotCard
    title="Density by study"
    caption="Each with its 95% Poisson interval."
    config={(colours) => densityPlot(rows, groups, colours)}
  />
  {#if new Set(aged.map(({ night }) => night.patient?.ageMonths)).size > 1}
    <PlotCard
      title="Density against age"
      caption={aged.length < rows.length ? 'Only where the age is known.' : 'A point for each study and channel.'}
      config={(colours) => agePlot(aged, groups, colours)}
    />
  {/if}
  <PlotCard
    title="Amplitude against frequency"
    caption="A point for each study and channel."
    config={(colours) => shapePlot(rows, groups, colours)}
  />
</div>
<GroupSummary {nights} {filter} {groups} />
<CohortTable label="Spindles by study" {rows} columns={listCohortColumns(rows)} tab="review" />
{#if nights.some(({ signedVersion }) => signedVersion === undefined)}
  <small class="muted">
    Until a study is signed, a caution that its count may be background alone shows under Slow oscillations, where every
    signal is read, and in its report and the exported tables.
  </small>
{/if}

<style>
  .row {
    gap: var(--space-3);
  }
</style>
