<!-- @component A hypnogram or a scorer's labels, as part of a night. -->
<script lang="ts">
  import FileText from '@lucide/svelte/icons/file-text';
  import X from '@lucide/svelte/icons/x';
  import { derivationName, distinctDerivations } from '../../core/model/signal.ts';
  import { formatCount } from '../../core/text/numbers.ts';
  import { defaultOrNull, offeredDerivations } from '../detect/detection-choices.ts';
  import Notice from '../design/Notice.svelte';
  import Warnings from '../design/Warnings.svelte';
  import type { DraftFile } from './draft-file.svelte.ts';
  import type { DraftNight } from './draft-night.svelte.ts';
  import type { ImportDraft } from './import-draft.svelte.ts';
  import NightPicture from './NightPicture.svelte';
  import Reading from './Reading.svelte';
  import ScoredEvents from './ScoredEvents.svelte';
  import StageTimes from './StageTimes.svelte';

  const { draft, night, file }: { draft: ImportDraft; night: DraftNight; file: DraftFile } = $props();
  const { annotations } = $derived(file);

  const info = $derived(night.importedInfo);
  const derivations = $derived(
    distinctDerivations([
      ...offeredDerivations({ info, labelSets: [] }),
      ...info.channels.map(({ name }) => ({ channel: name, references: [] })),
    ]),
  );
  const unchosen = $derived.by(() => {
    if (annotations?.channels.length) return `${annotations.channels.join(', ')}, as the file says`;
    const central = defaultOrNull(info);
    return central ? `${derivationName(central)}, the default` : 'Choose a channel';
  });

  function chooseChannel(name: string): void {
    file.derivation = derivations.find((derivation) => derivationName(derivation) === name) ?? null;
  }
</script>

<section class="card stack" aria-label={file.file.name}>
  <div class="row">
    <FileText />
    <strong class="grow truncate" title={file.file.folder}>{file.file.name}</strong>
    <button
      type="button"
      class="icon"
      aria-label="Take {file.file.name} away"
      title="Take away"
      onclick={() => draft.place(file, null)}
    >
      <X />
    </button>
  </div>
  {#if annotations && file.hasStages}
    <label class="choice">
      <input
        type="checkbox"
        bind:checked={() => night.hypnogram === file, (used) => (night.hypnogram = used ? file : null)}
      />
      Use as the hypnogram
    </label>
  {/if}
  {#if annotations && file.hasSpindles}
    <div class="row">
      <label class="choice">
        <input type="checkbox" bind:checked={file.asLabels} />
        Use as a scorer’s labels: {formatCount(annotations.spindles, file.asLabels ? 'spindle' : 'event')} on
      </label>
      <select
        aria-label="Channel that was scored"
        disabled={!file.asLabels}
        bind:value={() => (file.derivation ? derivationName(file.derivation) : ''), chooseChannel}
      >
        <option value="">{unchosen}</option>
        {#each derivations.map(derivationName) as name (name)}<option>{name}</option>{/each}
      </select>
    </div>
  {/if}
  {#if file.hasSpindles && file.doubt && !file.asLabels}<Notice tone="warning">
      {file.doubt} Tick it if they are a scorer’s spindles.
    </Notice>{/if}
  <Reading {draft} {file}>
    {#if annotations && (file.hasStages || file.hasSpindles)}<NightPicture info={night.info} {annotations} />{/if}
    {#if annotations && file.hasStages}<StageTimes seconds={annotations.stageSeconds} />{/if}
    {#if annotations}<ScoredEvents {draft} {file} tally={annotations.scored} />{/if}
  </Reading>
  <Warnings warnings={annotations?.warnings.map((warning) => warning.replace(`${file.file.name}: `, '')) ?? []} />
</section>

<style>
  section {
    gap: 6px;
    padding: 6px var(--space-3) var(--space-3);
  }

  .icon {
    margin-right: -6px;
  }

  select {
    max-width: 45%;
  }
</style>
