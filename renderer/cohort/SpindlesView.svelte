<script lang="ts">
  import type { CohortFilter } from '../../core/report/cohort.ts';
  import Warnings from '../design/Warnings.svelte';
  import { COHORT_COLUMNS, SPOT_CHECK_COLUMN } from './cohort-columns.ts';
  import { densityPlot, shapePlot } from './cohort-plots.ts';
  import { cohortSpindleRows, describeMedian, listRowCautions, type Night } from './cohort-rows.ts';
  import CohortTable from './CohortTable.svelte';
  import PlotCard from './PlotCard.svelte';

  const { nights, filter }: { nights: Night[]; filter: CohortFilter } = $props();
  const rows = $derived(cohortSpindleRows(nights, filter));
  const columns = $derived([...COHORT_COLUMNS, ...(rows.some(SPOT_CHECK_COLUMN.value) ? [SPOT_CHECK_COLUMN] : [])]);
</script>

<Warnings warnings={listRowCautions(rows, filter)} />
<div class="row">
  <PlotCard
    title="Density by study"
    caption="Each with its 95% Poisson interval. {describeMedian(nights, filter)}"
    config={(colours) => densityPlot(rows, colours)}
  />
  <PlotCard
    title="Amplitude against frequency"
    caption="One point for each study and channel. Amplitude is from peak to peak."
    config={(colours) => shapePlot(rows, colours)}
  />
</div>
<CohortTable label="Spindles by study" {rows} {columns} tab="review" />

<style>
  .row {
    gap: var(--space-3);
  }
</style>
