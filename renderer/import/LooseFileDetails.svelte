<!-- @component A file that is part of no night: why not, and the way to make it one. -->
<script lang="ts">
  import { formatCount } from '../../core/text/numbers.ts';
  import { attempt } from '../base/messages.svelte.ts';
  import Notice from '../design/Notice.svelte';
  import Warnings from '../design/Warnings.svelte';
  import type { DraftFile } from './draft-file.svelte.ts';
  import type { DraftNight } from './draft-night.svelte.ts';
  import type { ImportDraft } from './import-draft.svelte.ts';
  import Reading from './Reading.svelte';
  import ScoredEvents from './ScoredEvents.svelte';
  import StageTimes from './StageTimes.svelte';

  const { draft, file }: { draft: ImportDraft; file: DraftFile } = $props();
  const { annotations } = $derived(file);
  const recordings = $derived(draft.nights.filter(({ recording }) => recording));

  /** A recording of this import, or the id of a study. */
  let owner = $derived.by((): DraftNight | number | null => {
    if (file.candidates.length !== 1) return null;
    const [only] = file.candidates;
    return typeof only === 'number' ? only : (recordings.find(({ recording }) => recording === only) ?? null);
  });

  const place = () =>
    attempt(async () => draft.place(file, typeof owner === 'number' ? await draft.nightOfStudy(owner) : owner));
</script>

{#if file.isCompanion}
  <Notice>
    {file.preview?.ownExport
      ? 'Spindlescope wrote this file, so it is no scorer’s work.'
      : file.placedByUser
        ? 'This file belongs to no recording.'
        : 'Its name and folder do not show beyond doubt whose file this is.'}
    It will be left out unless you say.
  </Notice>
  {#if recordings.length + draft.studies.length > 0}
    <div class="row">
      <label class="row">
        It belongs to
        <select bind:value={owner}>
          <option value={null} disabled>Choose…</option>
          <optgroup label="Recordings to import" hidden={recordings.length === 0}>
            {#each recordings as night (night)}<option value={night}>{night.name}</option>{/each}
          </optgroup>
          <optgroup label="Studies in the project" hidden={draft.studies.length === 0}>
            {#each draft.studies as { id, name } (id)}<option value={id}>{name}</option>{/each}
          </optgroup>
        </select>
      </label>
      <button type="button" disabled={owner === null} onclick={place}>Add to it</button>
    </div>
  {/if}
{:else if file.preview?.kind === 'project'}
  <Notice>This is a Spindlescope project, which cannot be imported into another. Open it from the File menu.</Notice>
{:else if file.preview?.kind === 'part'}
  <Notice>
    This file is part of a BrainVision recording. Add the .vhdr file of the same name, which brings it along.
  </Notice>
{:else if annotations}
  <Notice tone="warning">This file holds no signals, stages, spindles or known events, so it will be left out.</Notice>
{/if}

<Reading {draft} {file} />
{#if annotations}
  {#if file.hasStages}<StageTimes seconds={annotations.stageSeconds} />{/if}
  {#if file.hasSpindles}<p>It holds {formatCount(annotations.spindles, file.doubt ? 'event' : 'spindle')}.</p>{/if}
  <ScoredEvents {draft} {file} tally={annotations.scored} />
  <Warnings warnings={annotations.warnings} />
{/if}

<style>
  select {
    width: 280px;
  }
</style>
