<script lang="ts">
  import type { StoredPatient } from '../../core/model/patient.ts';
  import { describeLock, findSignature } from '../../core/model/signature.ts';
  import { pickReferral, REFERRAL_FIELDS, REFERRAL_KEYS, type Referral } from '../../core/model/study.ts';
  import { listStudyWarnings } from '../../core/review/cautions.ts';
  import { resolveStudy, type ResolvedStudy } from '../../core/review/resolve-study.ts';
  import { calendarDate } from '../../core/text/times.ts';
  import { call } from '../base/api.ts';
  import { app } from '../base/application.svelte.ts';
  import { Loaded } from '../base/loaded.svelte.ts';
  import { Submission } from '../base/submission.svelte.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import Dialog from '../design/Dialog.svelte';
  import Notice from '../design/Notice.svelte';
  import RecordingFacts from '../import/RecordingFacts.svelte';
  import TakenFiles from '../import/TakenFiles.svelte';
  import Warnings from '../design/Warnings.svelte';

  const { studyId, onclose }: { studyId: number; onclose: () => void } = $props();

  const form = $state(initialForm());
  const record = new Loaded<ResolvedStudy>();
  const patients = new Loaded<StoredPatient[]>();
  const nights = $derived(patients.value?.find(({ studyIds }) => studyIds.includes(studyId))?.studyIds.length ?? 1);
  const submission = new Submission();
  const signature = $derived(findSignature(app.studyWithId(studyId) ?? {}));
  const lacksDate = $derived(record.value !== null && calendarDate(record.value.info.start) === null);
  let typedDate = $derived(record.value?.typedDate ?? '');
  const stored = $derived(pickReferral(record.value ?? {}));
  const typed = $state<Referral>({});

  $effect(() => void record.load(async () => resolveStudy((await call('study.load', { studyId })).record)));

  $effect(() => void patients.load(() => call('patients.list')));

  function initialForm() {
    const study = app.studyWithId(studyId);
    return { name: study?.name ?? '', patient: { name: '', code: '', birthDate: '', sex: '', ...study?.patient } };
  }

  async function save(): Promise<void> {
    const { name, patient } = $state.snapshot(form);
    const details = { name: name.trim(), patient, ...typed, ...(lacksDate && { typedDate: typedDate || null }) };
    if (await submission.run(() => call('study.update', { studyId, ...details }))) onclose();
  }
</script>

<Dialog title="Patient and details" size="medium" {onclose} onsubmit={save}>
  {#if signature}<Notice>{Object.values(describeLock(signature)).join(' ')}</Notice>{/if}
  <fieldset class="fields" disabled={!!signature}>
    <label class="field wide">
      <span>Study name</span><input required pattern=".*\S.*" maxlength="500" bind:value={form.name} />
    </label>
    <label class="field wide"><span>Patient name</span><input maxlength="500" bind:value={form.patient.name} /></label>
    <label class="field"><span>Patient ID</span><input maxlength="500" bind:value={form.patient.code} /></label>
    <label class="field">
      <span>Date of birth</span><input type="date" max="9999-12-31" bind:value={form.patient.birthDate} />
    </label>
    <label class="field"><span>Sex</span><input maxlength="500" bind:value={form.patient.sex} /></label>
    {#if nights > 1}
      <small class="wide muted">
        These details hold for all {nights} of the patient’s nights. If this night is somebody else’s, first split it off
        under Patients.
      </small>
    {/if}
    {#if lacksDate}
      <label class="field wide">
        <span>Date of recording</span><input type="date" max="9999-12-31" bind:value={typedDate} />
        <small>The file has none. Give the day on which the recording began.</small>
      </label>
    {/if}
    <div class="referral wide">
      {#each REFERRAL_KEYS as key (key)}
        <label class="field">
          <span>{REFERRAL_FIELDS[key]}</span>
          <input maxlength="500" bind:value={() => typed[key] ?? stored[key] ?? '', (text) => (typed[key] = text)} />
        </label>
      {/each}
    </div>
  </fieldset>
  {#if record.value}
    {@const { info } = record.value}
    <RecordingFacts {info} first={['File', info.fileName]} />
    <div>
      <small class="muted">Channels</small>
      <p>{info.channels.map(({ name }) => name).join(', ')}</p>
    </div>
    <TakenFiles study={record.value} />
    <Warnings warnings={listStudyWarnings(record.value)} />
  {/if}
  <ProblemNotice problem={submission.problem ?? record.problem} />
  {#snippet action()}<button class="primary" disabled={submission.busy || !!signature}>Save</button>{/snippet}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: var(--space-3);
    padding-bottom: var(--space-5);
    border-bottom: 1px solid var(--border);
  }

  .referral {
    display: grid;
    grid-template-columns: repeat(2, 1fr);
    gap: inherit;
  }

  .wide {
    grid-column: 1 / -1;
  }
</style>
