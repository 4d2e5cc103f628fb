<!-- @component The sensitivity that one study's scorer would choose. -->
<script lang="ts">
  import type { Calibration } from '../../core/calibration/calibrate.ts';
  import { adviseOn } from '../../core/calibration/cross-validate.ts';
  import { shareScale, laboratorySettings } from '../../core/method/settings.ts';
  import { adoptFromNight } from '../../core/calibration/pool.ts';
  import type { DetectionSettings } from '../../core/model/spindle.ts';
  import { FIGURES, formatEstimate } from '../../core/scoring/wording.ts';
  import { formatCount } from '../../core/text/numbers.ts';
  import { formatDuration } from '../../core/text/times.ts';
  import { app } from '../base/application.svelte.ts';
  import { messages } from '../base/messages.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import Notice from '../design/Notice.svelte';
  import Warnings from '../design/Warnings.svelte';
  import { navigation } from '../navigation/navigation.svelte.ts';

  interface Props {
    calibration: Calibration;
    /** Why these figures are not those of the screen behind. */
    differences: string[];
    settings: DetectionSettings;
    apply: (sensitivity: number) => unknown;
    onclose: () => void;
  }

  const { calibration, differences, settings, apply, onclose }: Props = $props();
  const { choice, note, labelCount, comparedSeconds } = $derived(calibration);
  const labels = $derived(formatCount(labelCount, 'label'));
  const inUse = $derived(laboratorySettings(app.project?.settings));
  const submission = new Submission();
  let asDefault = $state(false);

  async function use(): Promise<void> {
    if (!choice?.recommended) return;
    const { sensitivity } = choice;
    const detection = adoptFromNight(calibration, inUse, new Date());
    if (asDefault && !(await submission.run(() => app.setSettings({ detection })))) return;
    if (await apply(sensitivity))
      messages.show({ tone: 'success', text: `Set the sensitivity to ${sensitivity}. Undo takes it back.` });
    onclose();
  }

  function poolStudies(): void {
    onclose();
    navigation.dialog = { kind: 'calibration' };
  }
</script>

<Dialog title="Calibrate to the reference" size="medium" {onclose} onsubmit={choice?.recommended ? use : undefined}>
  {#if choice}
    <Notice tone={choice.recommended ? 'info' : 'success'}>{adviseOn(choice, 'parts of the night')}</Notice>
    <table>
      <thead>
        <tr>
          <th>With 95% intervals</th>
          <th class="number">Detector alone, at {choice.now.sensitivity}</th>
          <th class="number">Cross-validated</th>
        </tr>
      </thead>
      <tbody>
        {#each FIGURES as { key, title } (key)}
          <tr>
            <th scope="row">{title}</th>
            <td class="number">{formatEstimate(choice.now, key)}</td>
            <td class="number">{formatEstimate(choice.crossValidated, key)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    <p class="muted">
      From {labels} in {formatDuration(comparedSeconds)}. Each of {choice.blocks.length} parts of that time was scored at
      the sensitivity that the others chose, which shows what to expect on EEG that was not fitted.
    </p>
  {/if}
  <Warnings warnings={[...differences, ...(note ? [note] : [])]} />
  {#if choice?.recommended && shareScale(settings, inUse)}
    <label class="row">
      <input type="checkbox" bind:checked={asDefault} />
      Also make it the laboratory’s default, for new imports and searches
    </label>
  {/if}
  <ProblemNotice problem={submission.problem} />
  {#snippet aside()}<button type="button" class="quiet" onclick={poolStudies}>Use all studies…</button>{/snippet}
  {#snippet action()}
    {#if choice?.recommended}
      <button class="primary" disabled={submission.busy}>Use sensitivity {choice.sensitivity}</button>
    {:else}
      <button type="button" onclick={onclose}>Done</button>
    {/if}
  {/snippet}
</Dialog>
