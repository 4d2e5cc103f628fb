<script lang="ts">
  import type { DetectionSettings } from '../../core/model/spindle.ts';
  import { BAND_LIMITS_HZ } from '../../core/spindles/checks.ts';
  import { durationLimits, findDetector, withCleaning } from '../../core/spindles/detectors.ts';
  import { DURATION_LIMITS_SECONDS } from '../../core/spindles/duration-limits.ts';
  import LeaveOutChoice from '../study/LeaveOutChoice.svelte';

  /** Without `hasEvents` there are no scored events to leave out. */
  let { settings = $bindable(), hasEvents }: { settings: DetectionSettings; hasEvents: boolean } = $props();
  const limitTo = ([min, max]: readonly number[]) => ({ type: 'number', min, max, step: 'any', required: true });
  const band = $derived({ ...limitTo(BAND_LIMITS_HZ), disabled: settings.autoBand });
  const duration = limitTo(DURATION_LIMITS_SECONDS);
  const [shortest, longest] = $derived(durationLimits(settings));
  const detector = $derived(findDetector(settings.detector));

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

{#if hasEvents}<LeaveOutChoice bind:settings />{/if}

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
</style>
