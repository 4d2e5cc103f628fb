<script lang="ts">
  import type { ReplyOf } from '../../core/contract/index.ts';
  import type { BinnedStudy } from '../../core/contract/keeping.ts';
  import { countStudies, formatCount, NO_VALUE } from '../../core/text/numbers.ts';
  import { formatMoment } from '../../core/text/times.ts';
  import { call } from '../base/api.ts';
  import { Loaded } from '../base/loaded.svelte.ts';
  import { messages } from '../base/messages.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import Notice from '../design/Notice.svelte';
  import JobProgress from './JobProgress.svelte';

  const { onclose }: { onclose: () => void } = $props();

  const bin = new Loaded<BinnedStudy[]>();
  const studies = $derived(bin.value ?? []);
  const submission = new Submission();
  let left = $state.raw<ReplyOf<'bin.erase'>>(null);

  void bin.load(() => call('bin.list'));

  async function change(work: () => Promise<unknown>): Promise<void> {
    await submission.run(work);
    await bin.retry();
  }

  async function erase(chosen: readonly BinnedStudy[]): Promise<void> {
    const signed = chosen.reduce((count, { signedReports }) => count + signedReports, 0);
    const confirmed = await messages.confirm({
      title:
        chosen.length === 1 ? `Erase “${chosen[0].name}” for good?` : `Erase ${countStudies(chosen.length)} for good?`,
      text:
        `The signals, labels and reviews${signed > 0 ? `, and ${formatCount(signed, 'signed report')},` : ''} will be ` +
        'overwritten. This cannot be undone. The files that you imported stay as they are.',
      action: 'Erase',
      danger: true,
    });
    const studyIds = chosen.map(({ id }) => id);
    if (confirmed) await change(async () => (left = await call('bin.erase', { studyIds })));
  }
</script>

<Dialog title="Bin" size="medium" {onclose}>
  {#if studies.length > 0}
    <div class="table-card">
      <table aria-label="Deleted studies">
        <thead>
          <tr>
            <th scope="col">Study</th>
            <th scope="col">Deleted</th>
            <th scope="col"><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          {#each studies as study (study.id)}
            {@const { id, name, patientName, patientCode, signedReports, deletedAt, deletedBy } = study}
            {@const signed = signedReports > 0 ? formatCount(signedReports, 'signed report') : ''}
            <tr>
              <th scope="row">
                <strong>{name}</strong>
                <p class="muted">
                  <bdi>{[patientName || patientCode, signed].filter(Boolean).join(' · ') || NO_VALUE}</bdi>
                </p>
              </th>
              <td>
                {formatMoment(deletedAt)}
                <p class="muted"><bdi>{deletedBy}</bdi></p>
              </td>
              <td class="number">
                <button
                  type="button"
                  aria-label="Restore {name}"
                  disabled={submission.busy}
                  onclick={() => change(() => call('bin.restore', { studyIds: [id] }))}
                >
                  Restore
                </button>
                <button
                  type="button"
                  class="quiet"
                  aria-label="Erase {name}"
                  disabled={submission.busy}
                  onclick={() => erase([study])}
                >
                  Erase…
                </button>
              </td>
            </tr>
          {/each}
        </tbody>
      </table>
    </div>
  {:else if bin.value}
    <p class="muted">The bin is empty. A deleted study stays here, whole, until you erase it.</p>
  {/if}
  <JobProgress />
  {#if left}
    {@const { backups, unreachable } = left}
    <Notice tone={backups.length > 0 || unreachable ? 'warning' : 'success'}>
      {#if backups.length > 0}
        <p>
          <strong>{formatCount(backups.length, 'backup still has', 'backups still have')} what was erased.</strong>
          To leave no trace of the patient, delete:
        </p>
        {#each backups as file (file)}<p><small>{file}</small></p>{/each}
      {:else if !unreachable}
        <p>Erased. None of the backups that Spindlescope made has it.</p>
      {/if}
      {#if unreachable}<p>The backup folder {unreachable} is away, and may still have what was erased.</p>{/if}
    </Notice>
  {/if}
  <ProblemNotice problem={submission.problem ?? bin.problem} />
  {#snippet aside()}
    <button type="button" disabled={studies.length === 0 || submission.busy} onclick={() => erase(studies)}>
      Empty the bin…
    </button>
  {/snippet}
  {#snippet action()}<button type="button" class="primary" onclick={onclose}>Done</button>{/snippet}
</Dialog>
