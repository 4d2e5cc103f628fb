<script lang="ts">
  import { onDestroy } from 'svelte';
  import type { ReplyOf } from '../../core/contract/index.ts';
  import type { ChosenFile } from '../../core/contract/project.ts';
  import { countStudies } from '../../core/text/numbers.ts';
  import { call, listen } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { projects } from '../base/projects.svelte.ts';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import Notice from '../design/Notice.svelte';
  import Progress from '../design/Progress.svelte';

  const { onclose }: { onclose: () => void } = $props();

  let source = $state.raw<ChosenFile | null>(app.project?.file ?? null);
  let folders = $state.raw<ChosenFile[]>([]);
  let progress = $state(0);
  let rescue = $state.raw<ReplyOf<'rescue.start'>>(null);
  const submission = new Submission();

  $effect(() => listen('rescueProgress', (fraction) => (progress = fraction)));
  onDestroy(() => void (submission.busy && call('rescue.cancel')));

  async function chooseSource(): Promise<void> {
    source = (await call('rescue.choose', { what: 'file' })) ?? source;
  }

  async function addFolder(): Promise<void> {
    const folder = await call('rescue.choose', { what: 'folder' });
    if (folder) folders = [...folders.filter(({ token }) => token !== folder.token), folder];
  }

  async function submit(): Promise<void> {
    if (rescue) {
      const { token } = rescue.file;
      onclose();
      await projects.open(token);
    } else if (source && !submission.busy) {
      const request = { token: source.token, lookIn: folders.map(({ token }) => token) };
      progress = 0;
      await submission.run(async () => (rescue = await call('rescue.start', request)));
    }
  }
</script>

<Dialog title="Rescue a project" size="medium" {onclose} onsubmit={submit}>
  {#if rescue}
    <Notice tone={rescue.losses.length > 0 ? 'warning' : 'success'}>
      <p>
        <strong>{rescue.file.name} has {countStudies(rescue.studies)}.</strong>
        {rescue.losses.length === 0 ? 'Nothing was lost.' : ''}
      </p>
      {#each [...rescue.losses, ...rescue.repairs] as sentence, i (i)}<p>{sentence}</p>{/each}
    </Notice>
  {:else}
    <p>This makes a new project of all that is sound in a damaged project or a backup, which stays as it is.</p>
    <div class="row">
      <div class="grow">
        <strong>Project or backup</strong>
        <p class="muted" title={source?.folder}>{source?.name ?? 'None chosen'}</p>
      </div>
      <button type="button" disabled={submission.busy} onclick={chooseSource}>Choose a file…</button>
    </div>
    <div class="row">
      <div class="grow">
        <strong>Where the signals are</strong>
        {#each folders as folder (folder.token)}
          <p class="muted" title={folder.folder}>{folder.name}</p>
        {:else}
          <p class="muted">Missing signals come from the recordings, or from a project that still has them.</p>
        {/each}
      </div>
      <button type="button" disabled={submission.busy} onclick={addFolder}>Add a folder…</button>
    </div>
    {#if submission.busy}<Progress label="Rescuing" value={progress} />{/if}
    <ProblemNotice problem={submission.problem} />
  {/if}
  {#snippet action()}
    <button class="primary" disabled={!source || submission.busy}>{rescue ? 'Open it' : 'Rescue…'}</button>
  {/snippet}
</Dialog>
