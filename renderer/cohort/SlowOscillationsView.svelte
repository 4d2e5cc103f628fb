<!-- @component It asks for its own figures, so that no signal is read until somebody wants them. -->
<script lang="ts">
  import type { ProjectCohort } from '../../core/contract/reports.ts';
  import { isIncluded } from '../../core/model/covariates.ts';
  import type { CohortFilter } from '../../core/report/cohort.ts';
  import { LEAST_PHASES } from '../../core/measures/slow-oscillations.ts';
  import { call } from '../base/api.ts';
  import Failure from '../base/Failure.svelte';
  import { Loaded } from '../base/loaded.svelte.ts';
  import Busy from '../design/Busy.svelte';
  import Warnings from '../design/Warnings.svelte';
  import { cohortSpindleRows, listRowCautions } from './cohort-rows.ts';
  import CohortTable from './CohortTable.svelte';
  import { SLOW_OSCILLATION_COHORT_COLUMNS } from './cohort-columns.ts';

  const { cohort, filter }: { cohort: ProjectCohort; filter: CohortFilter } = $props();

  const nights = new Loaded<ProjectCohort['nights']>();
  const rows = $derived(cohortSpindleRows(nights.value?.filter(isIncluded) ?? [], filter));

  $effect(() => {
    if (cohort.nights.length > 0) void nights.load(() => call('cohort.slowOscillations'));
  });
</script>

{#if nights.problem}
  <Failure title="The slow oscillations cannot be summarised" problem={nights.problem} retry={nights.retry} />
{:else if nights.value}
  <Warnings warnings={listRowCautions(rows, filter)} />
  <CohortTable label="Slow oscillations by study" {rows} columns={SLOW_OSCILLATION_COHORT_COLUMNS} tab="report" />
  <small class="muted">
    A small p means that more spindles lie on a slow oscillation, or keep closer to one phase of it, than by chance. The
    phase is 0° at the positive peak, and needs {LEAST_PHASES} such spindles.
  </small>
{:else}
  <Busy label="Finding slow oscillations. The first time, this reads every night…" />
{/if}
