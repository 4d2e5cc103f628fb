<script lang="ts">
  import { untrack } from 'svelte';
  import { laboratorySettings, withTrueCalibration } from '../../core/method/settings.ts';
  import type { StudySummary } from '../../core/contract/studies.ts';
  import { derivationName, type Derivation } from '../../core/model/signal.ts';
  import { resultOn, type ResolvedStudy } from '../../core/review/resolve-study.ts';
  import { faultInEstimatedStages, isWorthEstimating } from '../../core/staging/estimated-staging.ts';
  import { countStudies } from '../../core/text/numbers.ts';
  import { call } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import Notice from '../design/Notice.svelte';
  import Segmented from '../design/Segmented.svelte';
  import AgeChoice from './AgeChoice.svelte';
  import ChannelChoice from './ChannelChoice.svelte';
  import {
    faultIn,
    listPresets,
    listUnlikeChannels,
    offeredDerivations,
    startingSettings,
    suggestedDerivations,
    usesOnly,
  } from './detection-choices.ts';
  import Presets from './Presets.svelte';
  import SettingsFields from './SettingsFields.svelte';
  import StageChoice from './StageChoice.svelte';

  const CHANNEL_RULES = [
    { value: true, label: 'Each study’s central channel' },
    { value: false, label: 'The same channels in all' },
  ];
  const PURPOSES = [
    { value: 'result', label: 'The result' },
    { value: 'comparison', label: 'For comparison' },
  ] as const;

  interface Props {
    studies: StudySummary[];
    /** How many more were asked for, but are locked. */
    signedCount: number;
    first: ResolvedStudy;
    onclose: () => void;
  }

  const { studies, signedCount, first, onclose }: Props = $props();

  const several = $derived(studies.length > 1);
  const common = $derived(
    studies[0]?.channels.filter((name) => studies.every(({ channels }) => channels.includes(name))) ?? [],
  );
  const laboratory = $state.snapshot(laboratorySettings(app.project?.settings));
  const starting = untrack(() => (several ? laboratory : startingSettings(first, laboratory)));
  const submission = new Submission();

  let settings = $state(structuredClone(starting));
  let byAge = $state(untrack(() => several));
  let automatic = $state(untrack(() => several));
  let picked = $state.raw<Derivation[] | null>(null);
  let wanted = $state<(typeof PURPOSES)[number]['value']>('result');
  let estimateTicked = $state<boolean | null>(null);

  const inAll = (derivations: Derivation[]) => derivations.filter((derivation) => usesOnly(common, derivation));
  const chosen = $derived(picked ?? inAll(suggestedDerivations(first)));
  const searched = $derived(chosen.filter((derivation) => resultOn(first, derivationName(derivation))));
  const hasResult = $derived(several ? studies.some(({ detected }) => detected) : searched.length > 0);
  const purpose = $derived(hasResult ? wanted : 'result');
  // An estimate changes the study's result, which a run for comparison should not do unasked.
  const proposesEstimate = $derived(
    purpose === 'result' &&
      studies.some(({ staged, recordedSeconds }) => !staged && isWorthEstimating(recordedSeconds)),
  );
  const estimateSleep = $derived(estimateTicked ?? proposesEstimate);
  const fault = $derived(findFault());
  const unlike = $derived(several || fault || purpose !== 'result' ? [] : listUnlikeChannels(first, chosen, settings));

  function findFault(): string | null {
    if (!automatic && chosen.length === 0) return 'Choose at least one channel.';
    const usesEstimate = estimateSleep || studies.some(({ estimated }) => estimated);
    return faultIn(settings) ?? (usesEstimate ? faultInEstimatedStages(settings.stages) : null);
  }

  async function start(): Promise<void> {
    const calibrated = [starting, ...listPresets(app.project?.settings).map((preset) => preset.settings)];
    const request = {
      studyIds: studies.map(({ id }) => id),
      derivations: automatic ? [] : chosen,
      settings: withTrueCalibration($state.snapshot(settings), calibrated),
      purpose,
      byAge,
      estimateSleep,
    };
    if (await submission.run(() => call('detect.start', request))) onclose();
  }
</script>

<Dialog
  title="Detect spindles in {several ? countStudies(studies.length) : first.name}"
  size="medium"
  {onclose}
  onsubmit={start}
>
  {#if signedCount > 0}<Notice>Signed studies are left as they are: {signedCount} of those chosen.</Notice>{/if}
  <fieldset class="field">
    <legend>Channels</legend>
    {#if several}<Segmented label="Which channels" options={CHANNEL_RULES} bind:value={automatic} />{/if}
    {#if automatic}
      <small>C4 or C3 against the opposite mastoid where it was recorded, or else the nearest EEG channel.</small>
    {:else if common.length === 0}
      <small>These studies have no channel in common.</small>
    {:else}
      <ChannelChoice
        offered={inAll(offeredDerivations({ info: first.info, labelSets: first.sets }))}
        channels={common}
        bind:chosen={() => chosen, (value) => (picked = value)}
      />
    {/if}
  </fieldset>
  <StageChoice
    {studies}
    bind:stages={settings.stages}
    bind:estimate={() => estimateSleep, (ticked) => (estimateTicked = ticked)}
  />
  <div class="pair">
    <AgeChoice {studies} {laboratory} bind:settings bind:byAge />
    {#if hasResult}
      <div class="field">
        <span>This run is</span>
        <Segmented label="This run is" options={PURPOSES} bind:value={wanted} />
        <small>
          {#if purpose === 'result'}
            It replaces the result. Your verdicts are kept.
          {:else}
            The report keeps the present result.
            {#if several || searched.length < chosen.length}A channel that has none takes this run.{/if}
          {/if}
        </small>
      </div>
    {/if}
  </div>
  <SettingsFields bind:settings />
  <div class="stack notices">
    {#if fault}
      <Notice tone="warning">{fault}</Notice>
    {:else if unlike.length > 0}
      <Notice tone="warning">
        Other settings were used on {unlike.join(', ')}. Search all the channels alike if they are to be compared.
      </Notice>
    {/if}
    <ProblemNotice problem={submission.problem} />
  </div>
  {#snippet aside()}<Presets bind:settings {submission} />{/snippet}
  {#snippet action()}
    <button class="primary" disabled={fault !== null || submission.busy}>Detect</button>
  {/snippet}
</Dialog>

<style>
  .pair {
    display: grid;
    grid-auto-columns: 1fr;
    grid-auto-flow: column;
    align-items: start;
    gap: var(--space-5);
  }

  /* In a low window the form scrolls, and a warning must stay in sight. */
  .notices {
    position: sticky;
    bottom: calc(var(--space-2) - var(--space-5));

    &:not(:has(:global(*))) {
      display: none;
    }
  }
</style>
