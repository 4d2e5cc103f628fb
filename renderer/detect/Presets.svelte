<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import { withTrueCalibration } from '../../core/method/settings.ts';
  import type { DetectionSettings } from '../../core/model/spindle.ts';
  import { app } from '../base/application.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import { faultIn, listPresets, presetFor, type Preset } from './detection-choices.ts';

  interface Props {
    settings: DetectionSettings;
    submission: Submission;
    onchoose: () => void;
  }

  let { settings = $bindable(), submission, onchoose }: Props = $props();
  const saved = $derived(app.project?.settings.presets ?? []);
  const all = $derived(listPresets(app.project?.settings));
  const current = $derived(presetFor(settings, all));
  const naming = new Submission();
  let name = $state<string | null>(null);

  const without = (unwanted?: string) => saved.filter((preset) => preset.name !== unwanted);

  function apply(preset: Preset | undefined): void {
    if (!preset) return;
    settings = $state.snapshot(preset.settings);
    onchoose();
  }

  async function save(): Promise<void> {
    const preset = {
      name: name?.trim() ?? '',
      settings: withTrueCalibration(
        $state.snapshot(settings),
        all.map((each) => each.settings),
      ),
    };
    if (await naming.run(() => app.setSettings({ presets: [...without(preset.name), preset] }))) name = null;
  }
</script>

<label class="row">
  <span class="muted">Preset</span>
  <select bind:value={() => current, apply}>
    {#if !current}<option value={undefined}>Custom</option>{/if}
    {#each all as preset (preset)}<option value={preset}>{preset.name}</option>{/each}
  </select>
</label>
{#if !current}
  <button type="button" class="quiet" disabled={faultIn(settings) !== null} onclick={() => (name = '')}>
    Save as…
  </button>
{:else if saved.includes(current)}
  <button
    type="button"
    class="icon"
    aria-label="Delete this preset"
    title="Delete this preset"
    onclick={() => submission.run(() => app.setSettings({ presets: without(current.name) }))}
  >
    <Trash />
  </button>
{/if}

{#if name !== null}
  <Dialog title="Save as a preset" onclose={() => (name = null)} onsubmit={save}>
    <label class="field">
      <span>Name</span>
      <input required pattern=".*\S.*" maxlength="60" bind:value={name} />
      <small>A preset is kept in the project. It holds every setting but the channels.</small>
    </label>
    <ProblemNotice problem={naming.problem} />
    {#snippet action()}
      <button class="primary">{without(name?.trim()).length < saved.length ? 'Replace' : 'Save'}</button>
    {/snippet}
  </Dialog>
{/if}

<style>
  select {
    width: 160px;
  }
</style>
