<script lang="ts">
  import Users from '@lucide/svelte/icons/users';
  import type { SubjectComparison } from '../../core/report/cohort.ts';
  import { countStudies, formatCount, formatNumber } from '../../core/text/numbers.ts';
  import EmptyState from '../design/EmptyState.svelte';
  import Notice from '../design/Notice.svelte';
  import { SCORER_COLUMNS } from './cohort-columns.ts';
  import { blandAltmanPlot, correlationPlot } from './cohort-plots.ts';
  import type { ScorerRow } from './cohort-rows.ts';
  import CohortTable from './CohortTable.svelte';
  import PlotCard from './PlotCard.svelte';

  const { rows, comparison, unit }: { rows: ScorerRow[]; comparison: SubjectComparison; unit: string } = $props();
  const { points, correlation, icc, blandAltman } = $derived(comparison);

  const partial = $derived(new Set(rows.filter((row) => row.labelledPart).map((row) => row.studyId)).size);

  const correlationWords = $derived(
    correlation === null
      ? 'A correlation needs three patients or more, whose figures differ.'
      : `Pearson’s r is ${formatNumber(correlation, 2)} and the ICC ${formatNumber(icc, 2)}, over ${formatCount(points.length, 'patient')}.`,
  );
  const biasWords = $derived(
    blandAltman === null
      ? 'Limits of agreement need two patients or more.'
      : `Bias ${formatNumber(blandAltman.bias, 2)} ${unit} (solid), 95% limits ` +
          `${blandAltman.limits.map((limit) => formatNumber(limit, 2)).join(' to ')} (dashed).`,
  );
</script>

{#if rows.length === 0}
  <EmptyState
    icon={Users}
    title="No scorer to compare with"
    text="Add a scorer’s labels to a study, and detect spindles on the channel that was scored."
  />
{:else}
  {#if partial > 0}
    <Notice tone="warning">
      In {countStudies(partial)}, marked †, a scorer’s labels cover only part of the night. If the rest was not scored,
      these figures are wrong: click the study, and say what was scored.
    </Notice>
  {/if}
  <div class="row">
    <PlotCard
      title="Detector against scorer"
      caption="{correlationWords} The dashed line is perfect agreement."
      config={(colours) => correlationPlot(comparison, unit, colours)}
    />
    <PlotCard
      title="Bland–Altman"
      caption={biasWords}
      config={(colours) => blandAltmanPlot(comparison, unit, colours)}
    />
  </div>
  <CohortTable label="Agreement by study" {rows} columns={SCORER_COLUMNS} tab="comparison" />
  <small class="muted">
    Only time that both sides scored counts. A patient is one point, from the first night that has a scorer: its
    consensus, or else its first scorer. The detector’s figures include your corrections. The ICC is for absolute
    agreement.
  </small>
{/if}

<style>
  .row {
    gap: var(--space-3);
  }
</style>
