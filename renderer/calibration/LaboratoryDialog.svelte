<!-- @component The laboratory's default settings, and what its scored and checked studies say about them. -->
<script lang="ts">
  import { describeCalibration, type LaboratoryCalibration } from '../../core/calibration/pool.ts';
  import { untrack } from 'svelte';
  import { laboratorySettings } from '../../core/method/settings.ts';
  import type { DetectionSettings } from '../../core/model/spindle.ts';
  import { describeDetector } from '../../core/spindles/detectors.ts';
  import { call } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import { Loaded } from '../base/loaded.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Busy from '../design/Busy.svelte';
  import Dialog from '../design/Dialog.svelte';
  import Notice from '../design/Notice.svelte';
  import Warnings from '../design/Warnings.svelte';
  import PooledStudies from './PooledStudies.svelte';

  const { onclose }: { onclose: () => void } = $props();

  const own = $derived(app.project?.settings.detection ?? null);
  const inUse = $derived(laboratorySettings(app.project?.settings));
  const stamp = $derived(JSON.stringify(inUse));
  const pooled = new Loaded<LaboratoryCalibration>();
  const submission = new Submission();
  let savedAs = $state<string>();

  $effect(() => {
    void stamp;
    savedAs = undefined;
    untrack(() => pooled.load(() => call('calibration.pool')));
  });

  const adopt = (detection: DetectionSettings | null) => submission.run(() => app.setSettings({ detection }));
  const load = () => submission.run(async () => app.adopt(await call('calibration.load')));
  const save = () => submission.run(async () => (savedAs = (await call('calibration.save'))?.name));
</script>

<Dialog title="Calibration for the laboratory" size="medium" {onclose}>
  <section class="stack" aria-label="In use">
    <p>
      New imports and searches in this project start from
      {#if describeDetector(inUse.detector).hasSensitivity}
        <strong>sensitivity {inUse.sensitivity}</strong>{own ? '.' : ', the standard one.'}
      {:else}
        <strong>{describeDetector(inUse.detector).title}</strong>, which has no sensitivity.
      {/if}
      Studies that were searched before keep their own{own
        ? ', until you detect again with the preset “The laboratory’s”.'
        : '.'}
    </p>
    {#if inUse.calibration}<p class="muted">The report will say: “{describeCalibration(inUse)}”</p>{/if}
    <div class="row">
      <button type="button" onclick={save}>Save to a file…</button>
      <button type="button" onclick={load}>Load from a file…</button>
      {#if own}<button type="button" class="quiet" onclick={() => adopt(null)}>Go back to the standard</button>{/if}
    </div>
    {#if savedAs}<Notice tone="success">Saved as {savedAs}, for another project or the command line.</Notice>{/if}
    <ProblemNotice problem={submission.problem} />
  </section>

  <section class="stack" aria-label="What the studies say" aria-busy={pooled.busy}>
    <h3>What this project’s studies say</h3>
    {#if pooled.busy}
      <Busy label="Pooling the scored and checked studies…" />
    {:else if pooled.value}
      {@const { advice, choice, studies, notes } = pooled.value}
      <Notice tone={choice && !choice.recommended ? 'success' : 'info'}>{advice}</Notice>
      {#if choice}
        <PooledStudies {studies} />
      {:else}
        <p class="muted">A spot check takes about three minutes: open a study, and start it from Review.</p>
      {/if}
      <Warnings warnings={notes} />
    {/if}
    <ProblemNotice problem={pooled.problem} />
  </section>

  {#snippet action()}
    <button type="button" onclick={onclose}>Done</button>
    {#if !pooled.busy && pooled.value?.choice?.recommended}
      {@const { settings } = pooled.value}
      <button type="button" class="primary" disabled={submission.busy} onclick={() => adopt(settings)}>
        Make sensitivity {settings.sensitivity} the default
      </button>
    {/if}
  {/snippet}
</Dialog>

<style>
  section {
    flex: none;
  }

  h3 {
    padding-top: var(--space-3);
    border-top: 1px solid var(--border);
  }
</style>
