<!-- @component All that the window shows of an open project. It is made anew for each project. -->
<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import type { ChosenFile } from '../../core/contract/project.ts';
  import { toProblem } from '../../core/model/input-error.ts';
  import CohortScreen from '../cohort/CohortScreen.svelte';
  import ComparisonScreen from '../comparison/ComparisonScreen.svelte';
  import Busy from '../design/Busy.svelte';
  import { importing } from '../import/importing.svelte.ts';
  import KeepingNotices from '../keeping/KeepingNotices.svelte';
  import { keeping, refreshKeeping } from '../keeping/status.svelte.ts';
  import DoubtNotice from '../patients/DoubtNotice.svelte';
  import { patients } from '../patients/patient-list.svelte.ts';
  import PatientsScreen from '../patients/PatientsScreen.svelte';
  import ReportScreen from '../report/ReportScreen.svelte';
  import ReviewScreen from '../review/ReviewScreen.svelte';
  import StudiesScreen from '../studies/StudiesScreen.svelte';
  import SampleProgress from '../welcome/SampleProgress.svelte';
  import { listen } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import Failure from '../base/Failure.svelte';
  import { messages } from '../base/messages.svelte.ts';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import { projects } from '../base/projects.svelte.ts';
  import TopBar from './TopBar.svelte';

  const STUDY_SCREENS = { review: ReviewScreen, comparison: ComparisonScreen, report: ReportScreen };
  const TITLES = { review: 'Review', comparison: 'Comparison', report: 'Report' };

  const { file }: { file: ChosenFile } = $props();
  const { screen, study, studyId, failure } = $derived(navigation);
  let restored = $state(false);

  $effect(() => {
    if (restored || !app.studies) return;
    restored = true;
    const last = app.studyWithId(app.project?.settings.lastStudyId ?? null);
    if (last) untrack(() => navigation.openStudy(last.id));
  });

  $effect(() => {
    if (!app.studies) return;
    void patients.refresh();
    void refreshKeeping();
  });

  $effect(() => listen('keepingChanged', refreshKeeping));

  // Whoever dismisses the question is asked again on opening a study, since its edits would have no name.
  const mayAsk = $derived(restored && Boolean(app.studies?.length) && !projects.sample && !importing.draft);
  $effect(() => {
    void studyId;
    if (app.asksWho && mayAsk) untrack(() => (navigation.dialog ??= { kind: 'who' }));
  });

  // The native menu can switch projects under a dialog, whose answer would then fall on another project's study.
  onDestroy(() => {
    messages.question?.answer(false);
    importing.close();
    navigation.reset();
    patients.listing.clear();
    keeping.clear();
    if (projects.sample === 'queued') projects.sample = null;
  });
</script>

<TopBar {file} />
{#if screen !== 'review' && screen !== 'comparison'}<DoubtNotice /><KeepingNotices />{/if}
<main class="screen-area">
  {#if app.listing.problem}
    <Failure title="The project cannot be read" problem={app.listing.problem} retry={app.listing.retry} />
  {:else if !app.studies || !restored}
    <Busy label="Opening the project…" />
  {:else if projects.sample}
    <SampleProgress />
  {:else if screen === 'studies'}
    <StudiesScreen studies={app.studies} />
  {:else if screen === 'patients'}
    <PatientsScreen />
  {:else if screen === 'cohort'}
    <CohortScreen studies={app.studies} />
  {:else if study}
    {@const StudyScreen = STUDY_SCREENS[screen]}
    <h1 class="visually-hidden">{TITLES[screen]} of {study.record.name}</h1>
    {#key [study.id, screen].join()}
      <svelte:boundary onerror={(error) => reportError(error)}>
        <StudyScreen {study} />
        {#snippet failed(error, retry)}<Failure
            title="This screen cannot be drawn"
            problem={toProblem(error)}
            {retry}
          />{/snippet}
      </svelte:boundary>
    {/key}
  {:else if failure && studyId !== null}
    <Failure title="The study cannot be opened" problem={failure} retry={() => navigation.openStudy(studyId)} />
  {:else}
    <Busy label="Opening the study…" />
  {/if}
</main>
