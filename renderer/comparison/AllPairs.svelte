<script lang="ts">
  import { groups } from 'd3-array';
  import type { ResolvedSet } from '../../core/review/resolve-set.ts';
  import { compareAllPairs } from '../../core/scoring/comparison.ts';
  import AgreementTable from './AgreementTable.svelte';

  const { sets }: { sets: ResolvedSet[] } = $props();

  // People come first, so that they are the reference for a detector.
  const ordered = $derived(sets.toSorted((a, b) => Number(a.detection !== null) - Number(b.detection !== null)));
  const rows = $derived(
    groups(ordered, (set) => set.channel)
      .flatMap(([, onChannel]) => compareAllPairs(onChannel))
      .map((pair) => ({ ...pair, names: [pair.reference.channel, pair.reference.name, pair.candidate.name] })),
  );
</script>

{#if rows.length > 0}<AgreementTable title="All pairs" heads={['Channel', 'Reference', 'Candidate']} {rows} />{/if}
