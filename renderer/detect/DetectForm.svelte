<script lang="ts">
  import { untrack } from 'svelte';
  import { laboratorySettings, withTrueCalibration } from '../../core/method/settings.ts';
  import type { RequestOf } from '../../core/contract/index.ts';
  import type { StudySummary } from '../../core/contract/studies.ts';
  import { derivationName, type Derivation } from '../../core/model/signal.ts';
  import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
  import { reviewProgress } from '../../core/review/progress.ts';
  import { resultOn, type ResolvedStudy } from '../../core/review/resolve-study.ts';
  import { DETECTORS, findDetector, withDetector } from '../../core/spindles/detectors.ts';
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
  let makesResult = $state(false);
  /** The settings, and so the sensitivity, came from a preset that the person chose. */
  let usesPreset = $state(false);
  let estimateTicked = $state<boolean | null>(null);

  const inAll = (derivations: Derivation[]) => derivations.filter((derivation) => usesOnly(common, derivation));
  const chosen = $derived(picked ?? inAll(suggestedDerivations(first)));
  const searched = $derived(chosen.filter((derivation) => resultOn(first, derivationName(derivation))));
  const haveResults = $derived(several ? studies.every(({ detected }) => detected) : searched.length === chosen.length);
  const isOtherDetector = $derived(settings.detector !== starting.detector);
  const purpose: 'comparison' | 'result' = $derived(isOtherDetector && !makesResult ? 'comparison' : 'result');
  const replaces = $derived(
    purpose === 'result' && (several ? studies.some(({ detected }) => detected) : searched.length > 0),
  );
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
    if (purpose === 'comparison' && !haveResults) {
      return 'A channel has no result to compare with. Use the usual detector first, or tick “Make it the result”.';
    }
    const usesEstimate = estimateSleep || studies.some(({ estimated }) => estimated);
    return faultIn(settings) ?? (usesEstimate ? faultInEstimatedStages(settings.stages) : null);
  }

  async function start(): Promise<void> {
    const calibrated = [starting, ...listPresets(app.project?.settings).map((preset) => preset.settings)];
    const request: RequestOf<'detect.start'> = {
      studyIds: studies.map(({ id }) => id),
      derivations: automatic ? [] : chosen,
      settings: withTrueCalibration($state.snapshot(settings), calibrated),
      purpose,
      byAge,
      keepSensitivity: !usesPreset,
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
  <AgeChoice {studies} {laboratory} bind:settings bind:byAge />
  <SettingsFields bind:settings hasEvents={several || first.events.some(({ kind }) => kind !== 'note')} />
  <details open={starting.detector !== DEFAULT_SETTINGS.detector || isOtherDetector}>
    <summary>Advanced: other detectors, for comparison</summary>
    <div class="field">
      <Segmented
        label="Detector"
        options={DETECTORS.map(({ name, title }) => ({ value: name, label: title }))}
        bind:value={() => settings.detector, (name) => (settings = withDetector(settings, name))}
      />
      <small>{findDetector(settings.detector).summary}</small>
      {#if isOtherDetector}
        <label class="choice">
          <input type="checkbox" bind:checked={makesResult} />Make it the result, which the report gives
        </label>
      {/if}
    </div>
  </details>
  <small class="muted">
    {#if purpose === 'comparison'}The report keeps the present result.{:else if replaces && (several || reviewProgress(first.results).state !== 'automatic')}Your
      verdicts are kept.{/if}
    {#if findDetector(settings.detector).hasSensitivity}
      {several && !usesPreset
        ? `A study keeps its sensitivity, or starts at ${settings.sensitivity}.`
        : `The sensitivity will be ${settings.sensitivity}.`}
      {#if purpose === 'result'}You can change it in Review, with no new search.{/if}
    {/if}
  </small>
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
  {#snippet aside()}<Presets bind:settings {submission} onchoose={() => (usesPreset = true)} />{/snippet}
  {#snippet action()}
    <button class="primary" disabled={fault !== null || submission.busy}>Detect</button>
  {/snippet}
</Dialog>

<style>
  details .field {
    margin-top: var(--space-2);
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
