<script lang="ts">
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import ScanSearch from '@lucide/svelte/icons/scan-search';
  import Settings from '@lucide/svelte/icons/settings';
  import User from '@lucide/svelte/icons/user';
  import type { ChosenFile } from '../../core/contract/project.ts';
  import Logo from '../design/Logo.svelte';
  import Menu from '../design/Menu.svelte';
  import Queue from '../queue/Queue.svelte';
  import { neighbourItems, studyItems } from '../studies/study-actions.ts';
  import SaveStatus from '../study/SaveStatus.svelte';
  import { app } from '../base/application.svelte.ts';
  import { navigation, type Screen } from '../navigation/navigation.svelte.ts';
  import { projectName, projects } from '../base/projects.svelte.ts';

  const { file }: { file: ChosenFile } = $props();
  const summary = $derived(app.studyWithId(navigation.studyId));

  const patient = $derived(summary?.patient.name || summary?.patient.code);

  const who = $derived(app.preferences.technician || 'No name');

  const sameWords = (a: string, b: string) =>
    a.localeCompare(b, 'en', { sensitivity: 'base', ignorePunctuation: true }) === 0;

  const projectItems = $derived([
    [
      { label: 'New project…', run: projects.create },
      { label: 'Open project…', run: projects.open },
    ],
    app.recent
      .filter(({ token }) => token !== file.token)
      .slice(0, 5)
      .map((recent) => ({ label: projectName(recent), hint: 'Recent', run: () => projects.open(recent.token) })),
    [{ label: 'Calibrate for the laboratory…', run: () => (navigation.dialog = { kind: 'calibration' }) }],
    [
      { label: 'Backups and checks…', run: () => (navigation.dialog = { kind: 'backups' }) },
      { label: 'Bin…', run: () => (navigation.dialog = { kind: 'bin' }) },
      { label: 'Project log…', run: () => (navigation.dialog = { kind: 'log' }) },
    ],
    [
      { label: 'Save a copy…', run: projects.saveCopy },
      { label: 'Close project', run: projects.close },
    ],
  ]);
</script>

{#snippet tab(screen: Screen, label: string)}
  {@const hidden = navigation.hides(screen)}
  <button
    class="quiet tab"
    aria-current={navigation.screen === screen ? 'page' : undefined}
    disabled={hidden}
    title={hidden ? 'Hidden during blind scoring' : undefined}
    onclick={() => navigation.show(screen)}
  >
    {label}
  </button>
{/snippet}

<header class="row">
  <Menu class="quiet" title={file.folder} aria-label="Project: {projectName(file)}" groups={projectItems}>
    <Logo size={20} /><strong class="truncate">{projectName(file)}</strong><ChevronDown />
  </Menu>
  <nav class="row grow" aria-label="Screens">
    {@render tab('studies', 'Studies')}
    {@render tab('patients', 'Patients')}
    {@render tab('cohort', 'Cohort')}
    {#if summary}
      <span class="divider"></span>
      <Menu
        class="quiet"
        groups={[
          studyItems(summary),
          neighbourItems(summary),
          [{ label: 'Close study', run: () => navigation.closeStudy() }],
        ]}
      >
        <span class="visually-hidden">Study:</span>
        <strong class="truncate">{summary.name}</strong>
        {#if patient && !sameWords(patient, summary.name)}<bdi class="muted truncate">{patient}</bdi>{/if}<ChevronDown
        />
      </Menu>
      {@render tab('review', 'Review')}
      {@render tab('comparison', 'Compare')}
      {@render tab('report', 'Report')}
    {/if}
  </nav>
  {#if navigation.study && navigation.onStudy}
    <SaveStatus study={navigation.study} />
    <span class="divider"></span>
  {/if}
  <button class="quiet" disabled={!app.studies?.length} onclick={() => navigation.askToDetect()}>
    <ScanSearch />Detect
  </button>
  <Queue />
  <button
    class="quiet who"
    aria-label="Who is working: {who}"
    title="Who is working: {who}"
    onclick={() => (navigation.dialog = { kind: 'who' })}
  >
    <User /><bdi class="truncate">{who}</bdi>
  </button>
  <button
    class="icon"
    aria-label="Settings"
    title="Settings"
    onclick={() => (navigation.dialog = { kind: 'settings' })}
  >
    <Settings />
  </button>
</header>

<style>
  header {
    flex: none;
    gap: 2px;
    height: 42px;
    padding: 0 var(--space-2) 0 var(--space-1);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }

  nav {
    gap: 2px;

    /* The study's name gives way first. */
    > :global([aria-haspopup]) {
      flex: 0 1 auto;
      min-width: 0;
    }
  }

  bdi {
    flex-shrink: 8;
    max-width: 11vw;
    font-weight: 400;
  }

  strong {
    max-width: 11vw;
  }

  .who bdi {
    max-width: 8vw;
  }

  .tab:not([aria-current]) {
    color: var(--muted);
  }

  .divider {
    flex: none;
    width: 1px;
    height: 18px;
    margin: 0 6px;
    background: var(--border);
  }
</style>
