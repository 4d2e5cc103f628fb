<script lang="ts">
  import type { ReportPreview } from '../../core/contract/reports.ts';
  import { call } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import { messages } from '../base/messages.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import Warnings from '../design/Warnings.svelte';
  import { rememberTechnician } from '../settings/technician.ts';
  import TechnicianField from '../settings/TechnicianField.svelte';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import { listConcerns } from './concerns.ts';

  /** `draft` is the one on screen, and null while it is being drawn. */
  const { study, draft, onclose }: { study: OpenStudy; draft: ReportPreview | null; onclose: () => void } = $props();

  const { name, info, signatures = [] } = $derived(study.record);
  const subject = $derived([info.patient.name, name].filter(Boolean).join(', '));
  const concerns = $derived(listConcerns(study.resolved, draft?.cautions));
  const submission = new Submission();
  let typed = $state(app.preferences.technician);

  async function sign(): Promise<void> {
    if (draft === null || submission.busy) return;
    const shown = { studyId: study.id, stamp: draft.stamp };
    const signed = await submission.run(async () => {
      const { version } = await call('report.sign', { ...shown, technician: await rememberTechnician(typed) });
      messages.show({ tone: 'success', text: `Signed as version ${version}. The study is locked.` });
    });
    if (signed) onclose();
  }
</script>

<Dialog title="Sign the report" {onclose} onsubmit={sign}>
  <p>
    The report of <strong><bdi>{subject}</bdi></strong> will be kept as it now stands, as version
    {signatures.length + 1}. The study is then locked until someone reopens it and gives a reason.
  </p>
  <Warnings warnings={concerns} />
  <TechnicianField bind:value={typed} />
  <ProblemNotice problem={submission.problem} />
  {#snippet action()}
    <button class="primary" disabled={submission.busy || draft === null}>
      {submission.busy ? 'Signing…' : 'Sign'}
    </button>
  {/snippet}
</Dialog>
