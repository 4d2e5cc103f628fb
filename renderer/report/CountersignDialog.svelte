<script lang="ts">
  import { call } from '../base/api.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import TechnicianField from '../settings/TechnicianField.svelte';

  const { studyId, version, onclose }: { studyId: number; version: number; onclose: () => void } = $props();

  const submission = new Submission();
  let physician = $state('');
  let impression = $state('');

  async function countersign(): Promise<void> {
    if (await submission.run(() => call('report.countersign', { studyId, version, physician, impression }))) onclose();
  }
</script>

<Dialog title="Countersign as the physician" size="medium" {onclose} onsubmit={countersign}>
  <p>
    Your name and impression are added to version {version}, whose figures stay as the technician signed them. To change
    either later, the study must be reopened.
  </p>
  <TechnicianField bind:value={physician} />
  <label class="field">
    <span>Impression</span>
    <textarea rows="6" maxlength="20000" bind:value={impression}></textarea>
    <small>It is printed under the signatures, and may be left empty.</small>
  </label>
  <ProblemNotice problem={submission.problem} />
  {#snippet action()}<button class="primary" disabled={submission.busy}>Countersign</button>{/snippet}
</Dialog>
