<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import { findAgeGroup } from '../../core/spindles/age-groups.ts';
  import { formatCount } from '../../core/text/numbers.ts';
  import { call } from '../base/api.ts';
  import { attempt } from '../base/messages.svelte.ts';
  import Menu from '../design/Menu.svelte';
  import Notice from '../design/Notice.svelte';
  import RecordingFacts from './RecordingFacts.svelte';
  import Warnings from '../design/Warnings.svelte';
  import ChannelPicker from './ChannelPicker.svelte';
  import CompanionCard from './CompanionCard.svelte';
  import type { DraftNight } from './draft-night.svelte.ts';
  import type { ImportDraft } from './import-draft.svelte.ts';
  import { importing } from './importing.svelte.ts';
  import NightPicture from './NightPicture.svelte';
  import NoStages from './NoStages.svelte';
  import Questions from './Questions.svelte';
  import ScoredEvents from './ScoredEvents.svelte';
  import SignalChecks from './SignalChecks.svelte';
  import StageTimes from './StageTimes.svelte';

  const MOST_ASKED = 4;

  const { draft, night }: { draft: ImportDraft; night: DraftNight } = $props();
  const { info, own, recording, source } = $derived(night);

  const holders = $derived(draft.studies.filter(({ name }) => name === night.importedAs));
  const ageGroup = $derived(findAgeGroup(info));
  const study = $derived(draft.studies.find(({ id }) => 'studyId' in source && id === source.studyId));

  const besideOthers = $derived(
    draft.nights.some((other) => other !== night && other.included && other.beside.length > 0),
  );
  /** With one recording, any file that is left over may be meant for it. */
  const doubtful = $derived(
    draft.loose.filter(
      (file) =>
        recording &&
        file.isCompanion &&
        !file.placedByUser &&
        !file.preview?.ownExport &&
        (draft.nights.length === 1 || file.candidates.includes(recording)),
    ),
  );

  const additions = $derived([
    [{ label: 'From this computer…', run: () => importing.choose('files', night) }],
    draft.loose
      .filter((file) => file.isCompanion)
      .map((file) => ({ label: file.file.name, run: () => draft.place(file, night) })),
  ]);
</script>

<RecordingFacts
  {info}
  first={['Patient', [info.patient.name, info.patient.code].filter(Boolean).join(' · ') || 'Not given']}
/>
{#if night.importedAs !== null}<Notice>
    This recording is in the project already, as “{night.importedAs}”. It can be imported again only with a channel that
    the study lacks.
    {#snippet action()}
      {#if recording}
        {@const { token } = recording.file}
        <button type="button" onclick={() => attempt(() => call('study.mend', { token }))}>
          Mend its signals, if damaged
        </button>
      {/if}
      {#if holders.length === 1 && night.companions.length > 0}
        <button type="button" onclick={() => attempt(() => draft.passToStudy(night, holders[0].id))}>
          Add its files to that study
        </button>
      {/if}
    {/snippet}
  </Notice>{/if}
{#if recording}<Questions {draft} file={recording} />{/if}
<Warnings warnings={night.warnings} />
<SignalChecks {night} />
{#if recording && draft.detection && ageGroup.settings}
  <label class="choice">
    <input type="checkbox" bind:checked={() => night.byAge, (ticked) => (night.byAge = ticked)} />
    Search with the settings for this age ({ageGroup.name.toLowerCase()}): an automatic band, and longer durations
  </label>
{/if}

<section class="stack" aria-label="Hypnogram and labels">
  <div class="row">
    <h3 class="grow">Hypnogram and labels</h3>
    <Menu class="link" align="end" groups={additions}><Plus />Add a file</Menu>
  </div>
  {#if 'files' in source && source.files.length > 0}
    <p class="muted">Taken so far: {source.files.map(({ fileName }) => fileName).join(', ')}.</p>
  {/if}
  {#if night.beside.length > 0}
    <Notice tone="warning">
      Named like this recording, but not chosen: {night.beside.map(({ name }) => name).join(', ')}.
      {#snippet action()}
        <button type="button" onclick={() => draft.add(night.beside)}>
          Add {night.beside.length > 1 ? 'them' : 'it'}
        </button>
        {#if besideOthers}<button type="button" onclick={() => draft.addBeside()}>Add for every recording</button>{/if}
      {/snippet}
    </Notice>
  {/if}
  {#each doubtful.slice(0, MOST_ASKED) as file (file)}
    <Notice tone="warning">
      <strong>{file.file.name}</strong> is left out, since its name and folder do not show that it is this recording’s.
      {#snippet action()}
        <button type="button" aria-label="Use it here: {file.file.name}" onclick={() => draft.place(file, night)}>
          Use it here
        </button>
      {/snippet}
    </Notice>
  {/each}
  {#if night.hasRivalHypnograms}
    <Notice tone="danger">These hypnograms differ. Tick the one to use.</Notice>
  {:else if night.hypnogram && study?.staged}
    <Notice tone="warning">
      This hypnogram will take the place of the one that the study has. Undo in Review brings that one back.
    </Notice>
  {:else if own && night.staged && !night.hypnogram}
    <p class="muted">The stages are in the recording itself.</p>
    <NightPicture {info} annotations={own} />
    <StageTimes seconds={own.stageSeconds} />
  {:else if recording && !night.staged && night.obstacle === null}
    <NoStages {draft} {night} />
  {/if}
  {#if own?.spindles}
    <p class="muted">The recording holds {formatCount(own.spindles, 'marked spindle')}, kept as a scorer’s labels.</p>
  {/if}
  {#if own && recording}<ScoredEvents {draft} file={recording} tally={own.scored} />{/if}
  {#each night.companions as file (file)}<CompanionCard {draft} {night} {file} />{/each}
</section>

{#if recording}<ChannelPicker {draft} {night} />{/if}

<style>
  section {
    gap: var(--space-2);
  }
</style>
