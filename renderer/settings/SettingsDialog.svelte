<script lang="ts">
  import { call } from '../base/api.ts';
  import { laboratorySettings } from '../../core/method/settings.ts';
  import { describeLeftOut } from '../../core/model/scored-events.ts';
  import { app } from '../base/application.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import Segmented from '../design/Segmented.svelte';
  import { setTheme } from '../design/theme.svelte.ts';
  import { keeping } from '../keeping/status.svelte.ts';
  import DeliveryFields, { type DeliveryChoice } from './DeliveryFields.svelte';
  import LeaveOutChoice from '../study/LeaveOutChoice.svelte';
  import { readLogo } from './logo.ts';

  const THEMES = [
    { value: 'system', label: 'As the system' },
    { value: 'light', label: 'Light' },
    { value: 'dark', label: 'Dark' },
  ] as const;
  const PAPERS = [
    { value: 'A4', label: 'A4' },
    { value: 'Letter', label: 'Letter' },
  ] as const;

  const { onclose }: { onclose: () => void } = $props();

  const { laboratory = '', logo = null, paper = 'A4' } = app.project?.settings ?? {};
  const preferences = $state({ ...app.preferences });
  const settings = $state({ laboratory, logo, paper });
  let delivery = $state<DeliveryChoice | undefined>(keeping.value?.delivery && { ...keeping.value.delivery });
  const standing = $state.snapshot(laboratorySettings(app.project?.settings));
  let detection = $state(structuredClone(standing));
  const submission = new Submission();
  let picker = $state<HTMLInputElement>();

  // The theme shows at once, and goes back if the dialog is cancelled.
  $effect(() => setTheme(preferences.theme));
  $effect(() => () => setTheme(app.preferences.theme));

  async function chooseLogo({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> {
    const file = input.files?.[0];
    if (file) await submission.run(async () => (settings.logo = await readLogo(file)));
    input.value = '';
  }

  async function save(): Promise<void> {
    const saved = await submission.run(async () => {
      await app.setPreferences({ theme: preferences.theme });
      if (delivery) await call('delivery.configure', { token: delivery.token, pattern: delivery.pattern });
      const changed = describeLeftOut(detection) !== describeLeftOut(standing);
      if (app.project)
        await app.setSettings({ ...settings, ...(changed && { detection: $state.snapshot(detection) }) });
    });
    if (saved) onclose();
  }
</script>

<Dialog title="Settings" {onclose} onsubmit={save}>
  <h3 class="muted">On this computer</h3>
  <div class="field"><span>Theme</span><Segmented label="Theme" options={THEMES} bind:value={preferences.theme} /></div>

  {#if app.project}
    <h3 class="muted">On this project’s reports</h3>
    <label class="field"><span>Laboratory</span><input maxlength="500" bind:value={settings.laboratory} /></label>
    <div class="field">
      <span>Logo</span>
      <div class="row">
        {#if settings.logo}<img src={settings.logo} alt="The laboratory’s logo" />{/if}
        <input bind:this={picker} type="file" accept="image/png,image/jpeg" hidden onchange={chooseLogo} />
        <button type="button" onclick={() => picker?.click()}>Choose a picture…</button>
        {#if settings.logo}<button type="button" class="quiet" onclick={() => (settings.logo = null)}>
            Remove
          </button>{/if}
      </div>
    </div>
    <div class="field"><span>Paper</span><Segmented label="Paper" options={PAPERS} bind:value={settings.paper} /></div>
    {#if delivery}<DeliveryFields bind:choice={delivery} />{/if}
    <h3 class="muted">In this project’s new searches</h3>
    <LeaveOutChoice bind:settings={detection} />
  {/if}
  <ProblemNotice problem={submission.problem} />
  {#snippet action()}<button class="primary" disabled={submission.busy}>Save</button>{/snippet}
</Dialog>

<style>
  h3 {
    padding-bottom: var(--space-1);
    border-bottom: 1px solid var(--border);
    font-weight: 500;

    &:not(:first-child) {
      margin-top: var(--space-2);
    }
  }

  img {
    max-width: 140px;
    height: 44px;
    padding: var(--space-1);
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: white;
    object-fit: contain;
  }
</style>
