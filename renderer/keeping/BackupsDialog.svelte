<script lang="ts">
  import type { ProjectCheck } from '../../core/contract/keeping.ts';
  import { countStudies, formatCount } from '../../core/text/numbers.ts';
  import { call } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import { isActive } from '../base/jobs.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import Notice from '../design/Notice.svelte';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import JobProgress from './JobProgress.svelte';
  import { describeLastBackup, keeping } from './status.svelte.ts';

  const { onclose }: { onclose: () => void } = $props();

  const backups = $derived(keeping.value?.backups);
  const submission = new Submission();
  const busy = $derived(submission.busy || app.jobs.some((job) => job.kind === 'upkeep' && isActive(job)));
  let check = $state.raw<ProjectCheck | null>(null);
  const damage = $derived(check ? [...check.damagedStudies.map(({ message }) => message), ...check.otherDamage] : []);

  const setFolder = (besideProject: boolean) => submission.run(() => call('backup.setFolder', { besideProject }));

  function runCheck(): void {
    check = null;
    void submission.run(async () => (check = await call('project.check')));
  }
</script>

<Dialog title="Backups and checks" size="medium" {onclose}>
  {#if backups}
    <div class="row">
      <div class="grow">
        <strong role="status">{describeLastBackup(backups)}</strong>
        <p class="muted">
          The work is backed up while you pause and on closing, if it has changed. The signals are left out: keep the
          recordings.
        </p>
      </div>
      <button type="button" disabled={busy} onclick={() => submission.run(() => call('backup.make'))}>
        Back up now
      </button>
    </div>
    {#if backups.problem}<Notice tone="warning">{backups.problem}</Notice>{/if}
    <div class="row">
      <div class="grow">
        <strong>{backups.folder}</strong>
        <p class="muted">
          {formatCount(backups.count, 'backup')} here.
          {backups.isBesideProject ? 'A folder on another disk would outlast this one.' : ''}
          Backups hold patients’ details.
        </p>
      </div>
      {#if !backups.isBesideProject}
        <button type="button" class="quiet" disabled={busy} onclick={() => setFolder(true)}>Beside the project</button>
      {/if}
      <button type="button" disabled={busy} onclick={() => setFolder(false)}>Choose a folder…</button>
    </div>
  {/if}
  <div class="row">
    <div class="grow">
      <strong>Check for damage</strong>
      <p class="muted">Reads every study and every signal. You can go on working meanwhile.</p>
    </div>
    <button type="button" disabled={busy} onclick={runCheck}>Check now</button>
  </div>
  <JobProgress />
  {#if check}
    <Notice tone={damage.length > 0 ? 'danger' : 'success'}>
      {#each damage as message, i (i)}<p>{message}</p>{:else}<p>
          Read {countStudies(check.studies)}: nothing is damaged.
        </p>{/each}
      {#each check.warnings as warning, i (i)}<p>{warning}</p>{/each}
    </Notice>
  {/if}
  <ProblemNotice problem={submission.problem ?? keeping.problem} />
  {#snippet aside()}
    <button type="button" onclick={() => (navigation.dialog = { kind: 'rescue' })}>
      Rescue a project or a backup…
    </button>
  {/snippet}
  {#snippet action()}<button type="button" class="primary" onclick={onclose}>Done</button>{/snippet}
</Dialog>
