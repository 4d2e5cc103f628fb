<script lang="ts">
  import ChartScatter from '@lucide/svelte/icons/chart-scatter';
  import FolderDown from '@lucide/svelte/icons/folder-down';
  import { isIncluded, listGroups, readCovariate } from '../../core/model/covariates.ts';
  import { titleStage } from '../../core/model/staging.ts';
  import type { ProjectCohort } from '../../core/contract/reports.ts';
  import type { StudySummary } from '../../core/contract/studies.ts';
  import { warnOfUnlikeMethods } from '../../core/report/cohort-cautions.ts';
  import { poolStudies, type CohortFilter } from '../../core/report/cohort.ts';
  import { groupByPatient } from '../../core/report/patient-nights.ts';
  import { call } from '../base/api.ts';
  import Failure from '../base/Failure.svelte';
  import { Loaded } from '../base/loaded.svelte.ts';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import Busy from '../design/Busy.svelte';
  import EmptyState from '../design/EmptyState.svelte';
  import Page from '../design/Page.svelte';
  import Segmented from '../design/Segmented.svelte';
  import Warnings from '../design/Warnings.svelte';
  import { exporting } from '../report/exporting.svelte.ts';
  import ScorerPanelView from '../scorers/ScorerPanelView.svelte';
  import { countStudies, formatCount } from '../../core/text/numbers.ts';
  import { channelsIn, scorerRows, stagesInCohort } from './cohort-rows.ts';
  import ExportTableDialog from './ExportTableDialog.svelte';
  import GroupsDialog from './GroupsDialog.svelte';
  import ReferenceMenu from './ReferenceMenu.svelte';
  import ScorersView from './ScorersView.svelte';
  import SlowOscillationsView from './SlowOscillationsView.svelte';
  import SpindlesView from './SpindlesView.svelte';

  const VIEWS = [
    { value: 'spindles', label: 'Spindles' },
    { value: 'slowOscillations', label: 'Slow oscillations' },
    { value: 'scorers', label: 'Detector against scorer' },
    { value: 'panel', label: 'Scorers' },
  ] as const;
  const UNITS = { density: 'per minute', durationSeconds: 'seconds' };

  const { studies }: { studies: StudySummary[] } = $props();

  const cohort = new Loaded<ProjectCohort>();
  const searched = $derived(cohort.value?.nights.filter(({ channels }) => channels.length > 0) ?? []);
  const nights = $derived(searched.filter(isIncluded));
  const excluded = $derived(searched.filter((night) => !isIncluded(night)));
  const unreadable = $derived(cohort.value?.nights.filter((night) => night.unreadable) ?? []);
  const undetected = $derived((cohort.value?.nights.length ?? 0) - searched.length - unreadable.length);
  const unlike = $derived(
    warnOfUnlikeMethods(nights.flatMap(({ channels }) => channels.filter(({ scorers }) => scorers.length > 0))),
  );
  let channel = $state<string | null>(null);
  /** Until one is chosen, the stage that is pooled, so that the plots and the medians are of the same time. */
  let stage = $state<CohortFilter['stage'] | undefined>();
  const filter = $derived({
    channel,
    stage: stage === undefined ? poolStudies(nights, { channel, stage: null }).stage : stage,
  });
  let dialog = $state<'groups' | 'table' | null>(null);
  let view = $state<(typeof VIEWS)[number]['value']>('spindles');
  let measure = $state<keyof typeof UNITS>('density');

  $effect(() => {
    if (studies.length > 0) void cohort.load(() => call('cohort.load'));
  });

  const saveMethods = () => exporting.save(() => call('cohort.export', { format: 'methods', anonymous: true }));

  const exportAll = () => (navigation.dialog = { kind: 'export', studyIds: studies.map(({ id }) => id) });
</script>

{#if searched.length > 0 && cohort.value}
  <Page
    title="Cohort"
    summary={`${countStudies(nights.length)} of ${formatCount(groupByPatient(nights).length, 'patient')}` +
      (undetected > 0 ? `, and ${undetected} more awaiting detection` : '')}
  >
    {#snippet tools()}
      <button onclick={() => (dialog = 'groups')}>Groups…</button>
      <ReferenceMenu groups={listGroups(nights)} />
      <button onclick={saveMethods}>Methods…</button>
      <button onclick={() => (dialog = 'table')}>Export table…</button>
      <button class="primary" onclick={exportAll}><FolderDown />Export all reports…</button>
    {/snippet}
    <div class="row">
      <Segmented label="View" options={VIEWS} bind:value={view} />
      <span class="grow"></span>
      {#if view === 'spindles' || view === 'slowOscillations'}
        <select aria-label="Channel" bind:value={channel}>
          <option value={null}>All channels</option>
          {#each channelsIn(nights) as name (name)}<option>{name}</option>{/each}
        </select>
        <select aria-label="Stage" bind:value={() => filter.stage, (chosen) => (stage = chosen)}>
          <option value={null}>All time searched</option>
          {#each stagesInCohort(nights) as key (key)}<option value={key}>
              {titleStage(key)}
            </option>{/each}
        </select>
      {:else if view === 'scorers'}
        <select aria-label="Measure" bind:value={measure}>
          <option value="density">Density</option>
          <option value="durationSeconds">Mean duration</option>
        </select>
      {/if}
    </div>
    <Warnings warnings={unreadable.map(({ study, cautions }) => `${study} is left out. ${cautions?.join(' ')}`)} />
    {#if view === 'spindles'}
      <SpindlesView {nights} {filter} />
    {:else if view === 'slowOscillations'}
      <SlowOscillationsView cohort={cohort.value} {filter} />
    {:else if view === 'panel'}
      <ScorerPanelView />
    {:else}
      <Warnings warnings={unlike ? [unlike] : []} />
      <ScorersView rows={scorerRows(nights)} comparison={cohort.value.bySubject[measure]} unit={UNITS[measure]} />
    {/if}
    {#if excluded.length > 0}
      <small class="muted">
        Excluded: {excluded.map((night) => `${night.study} (${readCovariate(night, 'excluded')})`).join(', ')}.
      </small>
    {/if}
  </Page>
  {#if dialog === 'groups'}
    <GroupsDialog {studies} onclose={() => (dialog = null)} />
  {:else if dialog === 'table'}
    <ExportTableDialog onclose={() => (dialog = null)} />
  {/if}
{:else}
  <h1 class="visually-hidden">Cohort</h1>
  {#if cohort.problem}
    <Failure title="The cohort cannot be summarised" problem={cohort.problem} retry={cohort.retry} />
  {:else if cohort.busy}
    <Busy label="Summarising {countStudies(studies.length)}…" />
  {:else}
    <EmptyState
      icon={ChartScatter}
      title="No spindles to summarise yet"
      text="The cohort sets the project’s studies side by side, once their spindles are detected."
    >
      {#if studies.length > 0}
        <button class="primary" onclick={() => navigation.askToDetect()}>Detect spindles…</button>
      {:else}
        <button onclick={() => navigation.show('studies')}>Go to the studies</button>
      {/if}
    </EmptyState>
  {/if}
{/if}
