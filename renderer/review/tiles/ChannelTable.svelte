<!-- @component Each channel's count and density, beside the spot check's estimate. -->
<script lang="ts">
  import { spotCheckResult } from '../../../core/calibration/checked-result.ts';
  import { totalSeconds } from '../../../core/model/spans.ts';
  import { reviewProgress } from '../../../core/review/progress.ts';
  import type { ResolvedStudy } from '../../../core/review/resolve-study.ts';
  import { previewCount } from '../../../core/review/sensitivity.ts';
  import { formatNumber, NO_VALUE } from '../../../core/text/numbers.ts';
  import { formatDuration } from '../../../core/text/times.ts';

  /** `preview` is a sensitivity that is not applied. */
  const { study, preview }: { study: ResolvedStudy; preview?: number } = $props();

  const rows = $derived(
    study.results.map((set) => ({
      set,
      seconds: totalSeconds(set.searched),
      // A full review leaves nothing to estimate.
      estimate: reviewProgress([set]).state === 'reviewed' ? null : spotCheckResult(set, study)?.estimate,
    })),
  );
  const estimated = $derived(rows.some(({ estimate }) => estimate));
  const density = (count: number, seconds: number) => formatNumber(seconds > 0 ? (60 * count) / seconds : null, 2);
</script>

<table aria-label="Channels">
  <thead>
    <tr>
      <th>Channel</th>
      <th class="number">Counted time</th>
      <th class="number">Spindles</th>
      <th class="number">A minute</th>
      {#if preview !== undefined}<th class="number">At sensitivity {preview}</th>{/if}
      {#if estimated}<th class="number">Spot check (95% interval)</th>{/if}
    </tr>
  </thead>
  <tbody>
    {#each rows as { set, seconds, estimate } (set.id)}
      <tr data-channel={set.channel}>
        <th scope="row">{set.channel}</th>
        <td class="number">{formatDuration(seconds)}</td>
        <td class="number">{formatNumber(set.spindles.length)}</td>
        <td class="number">{density(set.spindles.length, seconds)}</td>
        {#if preview !== undefined}<td class="number">
            <strong>{density(previewCount(set, preview), seconds)}</strong>
          </td>{/if}
        {#if estimate}
          {@const [low, high] = estimate.interval.map((value) => formatNumber(value, 2))}
          <td class="number" data-estimate>{formatNumber(estimate.density, 2)} ({low} to {high})</td>
        {:else if estimated}
          <td class="number">{NO_VALUE}</td>
        {/if}
      </tr>
    {/each}
  </tbody>
</table>

<style>
  th,
  td {
    height: 26px;
    padding-block: 0;
  }
</style>
