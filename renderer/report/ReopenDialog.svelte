<script lang="ts">
  import { call } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import { messages } from '../base/messages.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import { rememberTechnician } from '../settings/technician.ts';
  import TechnicianField from '../settings/TechnicianField.svelte';

  const { studyId, version, onclose }: { studyId: number; version: number; onclose: () => void } = $props();

  const submission = new Submission();
  let typed = $state(app.preferences.technician);
  let reason = $state('');

  async function reopen(): Promise<void> {
    const reopened = await submission.run(async () =>
      call('report.reopen', { studyId, reason, technician: await rememberTechnician(typed) }),
    );
    if (!reopened) return;
    // The study is no longer locked, whatever was said of that.
    messages.clear(({ tone }) => tone !== 'danger');
    onclose();
  }
</script>

<Dialog title="Reopen the study" {onclose} onsubmit={reopen}>
  <p>
    The report is a draft again until it is signed as version {version + 1}. Version {version} is kept, and can still be exported
    as it was.
  </p>
  <label class="field">
    <span>Reason</span>
    <textarea rows="3" required maxlength="500" bind:value={reason}></textarea>
    <small>It is printed on the amended report’s first page.</small>
  </label>
  <TechnicianField bind:value={typed} />
  <ProblemNotice problem={submission.problem} />
  {#snippet action()}
    <button class="primary" disabled={submission.busy || reason.trim() === ''}>Reopen</button>
  {/snippet}
</Dialog>
