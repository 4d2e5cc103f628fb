<!-- @component What the checks of the signal found, and which channel will be searched because of it. -->
<script lang="ts">
  import { explainPassedOver, findDefaultDerivation } from '../../core/channels/choice.ts';
  import { listChannelFaults } from '../../core/channels/soundness.ts';
  import { warnOfStageFit } from '../../core/intake/signal-checks/stage-fit.ts';
  import { formatCount } from '../../core/text/numbers.ts';
  import Warnings from '../design/Warnings.svelte';
  import type { DraftNight } from './draft-night.svelte.ts';

  const { night }: { night: DraftNight } = $props();
  const info = $derived(night.importedInfo);
  const faults = $derived(listChannelFaults(info));
  const checked = $derived(
    info.checks?.channels.filter(({ channel }) => night.importedChannels.includes(channel)) ?? [],
  );
  const warnings = $derived.by(() => {
    const central = findDefaultDerivation(info);
    const misfit = warnOfStageFit(info.checks, (night.hypnogram?.annotations ?? night.own)?.hypnogram ?? []);
    const ofSignals = night.recording ? [...faults, ...(central ? explainPassedOver(info, [central]) : [])] : [];
    return [...ofSignals, ...(misfit ? [misfit] : [])];
  });
</script>

<Warnings {warnings} />
{#if night.recording && checked.length > 0 && faults.length === 0}
  <p class="muted" data-signal-checks>The check of {formatCount(checked.length, 'EEG channel')} found no fault.</p>
{/if}
