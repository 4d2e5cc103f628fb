<script lang="ts">
  import type { ProjectCohort } from '../../core/contract/reports.ts';
  import type { StoredPatient } from '../../core/model/patient.ts';
  import { TRAITS } from '../../core/measures/table.ts';
  import { titleStage } from '../../core/model/staging.ts';
  import { formatDate } from '../../core/text/times.ts';
  import { call } from '../base/api.ts';
  import Failure from '../base/Failure.svelte';
  import { Loaded } from '../base/loaded.svelte.ts';
  import Busy from '../design/Busy.svelte';
  import Chart from '../design/Chart.svelte';
  import Page from '../design/Page.svelte';
  import Warnings from '../design/Warnings.svelte';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import { plotNights } from './night-plot.ts';
  import { listFollowedChannels, listFollowedStages, listNightRows } from './night-rows.ts';
  import NightTable from './NightTable.svelte';
  import { patients, titlePatient } from './patient-list.svelte.ts';

  const { patient }: { patient: StoredPatient } = $props();

  const nights = new Loaded<ProjectCohort['nights']>();
  let chosen = $state<string>();
  const channels = $derived(listFollowedChannels(nights.value ?? []));
  const channel = $derived(channels.find((name) => name === chosen) ?? channels[0] ?? '');
  let chosenStage = $state<string>();
  const stages = $derived(listFollowedStages(nights.value ?? [], channel));
  const stage = $derived(stages.find((one) => one === chosenStage) ?? stages[0] ?? 'N2');
  const rows = $derived(listNightRows(nights.value ?? [], channel, stage));
  const { birthDate, sex } = $derived(patient.details);
  const summary = $derived([birthDate && `Born ${formatDate(birthDate)}`, sex].filter(Boolean).join(' · '));

  $effect(() => void nights.load(() => call('patients.nights', { studyIds: patient.studyIds })));
</script>

<Page title={titlePatient(patient)} {summary}>
  {#snippet tools()}
    {#if channels.length > 1}
      <select aria-label="Channel" bind:value={() => channel, (name) => (chosen = name)}>
        {#each channels as name (name)}<option>{name}</option>{/each}
      </select>
    {/if}
    {#if stages.length > 1}
      <select aria-label="Stage" bind:value={() => stage, (one) => (chosenStage = one)}>
        {#each stages as one (one)}<option value={one}>{titleStage(one)}</option>{/each}
      </select>
    {/if}
    <button
      disabled={patients.all.length < 2}
      onclick={() => (navigation.dialog = { kind: 'merge', patientId: patient.id })}
    >
      Merge with…
    </button>
  {/snippet}
  {#if nights.problem}
    <Failure title="The nights cannot be summarised" problem={nights.problem} retry={nights.retry} />
  {:else if !nights.value}
    <Busy label="Summarising the nights…" />
  {:else}
    <Warnings warnings={rows.flatMap(({ study, cautions = [] }) => cautions.map((text) => `${study}: ${text}`))} />
    {#if rows.some(({ plotted }) => plotted)}
      <div class="plots">
        {#each TRAITS as measure (measure)}
          <section class="card">
            <h2>{measure.name} <small class="muted">{measure.unit}, {titleStage(stage)} on {channel}</small></h2>
            <Chart
              label="{measure.name} over the nights. The table below has the figures."
              config={(colours) => plotNights(rows, measure, colours)}
              height={130}
            />
          </section>
        {/each}
      </div>
    {/if}
    <NightTable {rows} />
    <small class="muted">
      {rows.length > 1
        ? 'Nights are compared stage with stage. A line joins only those with the same channel, settings and review.'
        : 'A later night with the same ID, name, birth date and sex joins this one when it is imported.'}
    </small>
  {/if}
</Page>

<style>
  .plots {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-3);
  }

  section {
    padding: var(--space-3) var(--space-4) var(--space-2);
  }

  h2 {
    margin-bottom: var(--space-2);
    font-size: var(--text-md);
  }

  h2 small {
    font-weight: 400;
  }
</style>
