<script lang="ts">
  import type { DetectionSettings } from '../../core/model/spindle.ts';
  import { BAND_LIMITS_HZ } from '../../core/spindles/checks.ts';
  import {
    DETECTORS,
    durationLimits,
    findDetector,
    withCleaning,
    withDetector,
  } from '../../core/spindles/detectors.ts';
  import { DURATION_LIMITS_SECONDS } from '../../core/spindles/duration-limits.ts';
  import Segmented from '../design/Segmented.svelte';
  import { describeSensitivity } from './detection-choices.ts';
  import LeaveOutChoice from '../study/LeaveOutChoice.svelte';

  let { settings = $bindable() }: { settings: DetectionSettings } = $props();
  const limitTo = ([min, max]: readonly number[]) => ({ type: 'number', min, max, step: 'any', required: true });
  const band = $derived({ ...limitTo(BAND_LIMITS_HZ), disabled: settings.autoBand });
  const duration = limitTo(DURATION_LIMITS_SECONDS);
  const [shortest, longest] = $derived(durationLimits(settings));
  const detector = $derived(findDetector(settings.detector));
  const adjustable = $derived(detector.hasSensitivity);

  /** The detector's own limits are left unsaid, so that another detector brings its own. */
  function setDuration(limits: [number, number]): void {
    if (String(limits) === String(detector.defaults.durationSeconds)) delete settings.durationSeconds;
    else settings.durationSeconds = limits;
  }

  function setAutoBand(automatic: boolean): void {
    if (automatic) settings.autoBand = true;
    else delete settings.autoBand;
  }
</script>

<div class="field">
  <span>Detector</span>
  <Segmented
    label="Detector"
    options={DETECTORS.map(({ name, title }) => ({ value: name, label: title }))}
    bind:value={() => settings.detector, (name) => (settings = withDetector(settings, name))}
  />
  <small>{detector.summary}</small>
</div>

<div class="pair">
  <fieldset class="field">
    <legend>Band</legend>
    <div class="row">
      <input {...band} aria-label="Lowest frequency" bind:value={settings.bandHz[0]} />
      to
      <input {...band} aria-label="Highest frequency" bind:value={settings.bandHz[1]} />
      Hz
      <label class="choice" title="A band that takes in this night’s own spindle frequencies">
        <input type="checkbox" bind:checked={() => settings.autoBand ?? false, setAutoBand} />
        Automatic
      </label>
    </div>
  </fieldset>
  <fieldset class="field">
    <legend>Duration</legend>
    <div class="row">
      <input
        {...duration}
        aria-label="Shortest duration"
        bind:value={() => shortest, (value) => setDuration([value, longest])}
      />
      to
      <input
        {...duration}
        aria-label="Longest duration"
        bind:value={() => longest, (value) => setDuration([shortest, value])}
      />
      s
    </div>
  </fieldset>
</div>

<div class="field">
  <span>Sensitivity</span>
  <div class="row">
    <small class="muted">Fewer</small>
    <input
      class="grow"
      type="range"
      aria-label="Sensitivity"
      min="0"
      max="100"
      disabled={!adjustable}
      bind:value={settings.sensitivity}
    />
    <small class="muted">More</small>
    <strong class="number">{adjustable ? settings.sensitivity : ''}</strong>
  </div>
  <small>
    {#if adjustable}
      {describeSensitivity(settings.sensitivity)} You can change it during review.
    {:else}
      Only the two-stage detector has a sensitivity.
    {/if}
  </small>
</div>

<div>
  <label class="choice">
    <input type="checkbox" bind:checked={settings.markArtifacts} />
    Mark artifacts, and leave them out of the search
  </label>
  <label class="choice">
    <input
      type="checkbox"
      bind:checked={() => settings.clean !== false, (clean) => (settings = withCleaning(settings, clean))}
    />
    Subtract a heartbeat and steady tones{detector.searchesCleaned ? '' : ' before spindles are measured'}
  </label>
</div>

<LeaveOutChoice bind:settings />

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    white-space: nowrap;
    gap: var(--space-5);
  }

  input[type='number'] {
    width: 64px;
  }

  strong {
    width: 28px;
  }
</style>
