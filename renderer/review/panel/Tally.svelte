<!-- @component The count that the report gives for a set, and how it comes from what was found. -->
<script lang="ts">
  import { totalSeconds } from '../../../core/model/spans.ts';
  import { explainCount } from '../../../core/review/count-balance.ts';
  import type { ResolvedSet } from '../../../core/review/resolve-set.ts';
  import { formatCount, formatNumber } from '../../../core/text/numbers.ts';
  import { formatDuration } from '../../../core/text/times.ts';

  const { set }: { set: ResolvedSet } = $props();
  const seconds = $derived(totalSeconds(set.searched));
</script>

<p data-tally>
  {#if set.outdated}
    The stages or artifacts have changed, so {set.channel} is being searched again.
  {:else}
    <strong>{formatCount(set.spindles.length, 'spindle counts', 'spindles count')}</strong>
    in {formatDuration(seconds)} of {set.channel}{seconds > 0
      ? `: ${formatNumber((60 * set.spindles.length) / seconds, 2)} a minute`
      : ''}.
    <span class="muted">{explainCount(set)}</span>
  {/if}
</p>
