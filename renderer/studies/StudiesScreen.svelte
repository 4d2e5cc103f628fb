<script lang="ts">
  import FileUp from '@lucide/svelte/icons/file-up';
  import FolderUp from '@lucide/svelte/icons/folder-up';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { onMount, untrack } from 'svelte';
  import type { StudySummary } from '../../core/contract/studies.ts';
  import { app } from '../base/application.svelte.ts';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import Busy from '../design/Busy.svelte';
  import EmptyState from '../design/EmptyState.svelte';
  import Page from '../design/Page.svelte';
  import { importing } from '../import/importing.svelte.ts';
  import { currentJob } from '../base/jobs.ts';
  import { describeLastBackup, keeping } from '../keeping/status.svelte.ts';
  import { listView } from './list-view.svelte.ts';
  import { deleteStudies } from './study-actions.ts';
  import { countStudies } from '../../core/text/numbers.ts';
  import { arrangeStudies, STATE_LABELS } from './study-list.ts';
  import StudyTable from './StudyTable.svelte';

  const { studies }: { studies: StudySummary[] } = $props();
  const rows = $derived(arrangeStudies(studies, listView));
  const ticked = $derived(rows.filter(({ id }) => navigation.ticked.includes(id)));
  const job = $derived(currentJob(app.jobs));
  const summary = $derived(
    `${rows.length < studies.length ? `${rows.length} of ` : ''}${countStudies(studies.length)}`,
  );

  // Edits send no notice, so the state of a review may have changed since the list was read.
  onMount(() => void app.refreshStudies());

  // A study that the search hides must not be detected on or deleted unseen.
  $effect(() => {
    const shown = rows.map(({ id }) => id);
    navigation.ticked = untrack(() => navigation.ticked).filter((id) => shown.includes(id));
  });
</script>

{#snippet binButton()}
  {#if keeping.value?.studiesInBin}
    <button class="link" onclick={() => (navigation.dialog = { kind: 'bin' })}>
      {countStudies(keeping.value.studiesInBin)} in the bin
    </button>
  {/if}
{/snippet}

{#snippet importButtons()}
  <button onclick={() => importing.choose('folder')}><FolderUp />Import a folder…</button>
  <button class="primary" onclick={() => importing.choose('files')}><FileUp />Import files…</button>
{/snippet}

{#if studies.length === 0}
  <h1 class="visually-hidden">Studies</h1>
  {#if job}
    <Busy label={job.title} value={job.progress} />
  {:else}
    <EmptyState
      icon={FileUp}
      title="No studies yet"
      text="Import EDF, BDF or BrainVision recordings, with their hypnograms and any scorer’s labels. You can also drop files or a folder anywhere in this window."
    >
      {@render binButton()}
      {@render importButtons()}
    </EmptyState>
  {/if}
{:else}
  <Page title="Studies" summary={ticked.length > 0 ? `${ticked.length} selected` : summary}>
    {#snippet tools()}
      <input
        type="search"
        aria-label="Search"
        placeholder="Search name, patient or date"
        bind:value={listView.search}
      />
      <select aria-label="State of review" bind:value={listView.state}>
        <option value={null}>Any state</option>
        {#each Object.entries(STATE_LABELS) as [value, label] (value)}<option {value}>{label}</option>{/each}
      </select>
      <div class="row actions">
        {#if ticked.length > 0}
          <button onclick={() => deleteStudies(ticked)}>Delete…</button>
          <button onclick={() => (navigation.dialog = { kind: 'move', studyIds: navigation.ticked })}>Move…</button>
          <button onclick={() => (navigation.dialog = { kind: 'export', studyIds: navigation.ticked })}>
            Export reports…
          </button>
          <button class="primary" onclick={() => navigation.askToDetect()}>Detect…</button>
        {:else}
          {@render importButtons()}
        {/if}
      </div>
    {/snippet}
    {#if rows.length > 0}
      <StudyTable {rows} />
    {:else}
      <EmptyState icon={SearchX} title="No study matches">
        <button onclick={() => Object.assign(listView, { search: '', state: null })}>Show all studies</button>
      </EmptyState>
    {/if}
    {#if keeping.value}
      <div class="row foot">
        <button class="link" onclick={() => (navigation.dialog = { kind: 'backups' })}>
          {describeLastBackup(keeping.value.backups)}
        </button>
        {@render binButton()}
      </div>
    {/if}
  </Page>
{/if}

<style>
  input {
    width: 220px;
  }

  .actions {
    justify-content: end;
    min-width: 360px;
  }

  .foot {
    flex: none;
    justify-content: space-between;
    font-size: var(--text-sm);
  }
</style>
