<!-- @component How a hypnogram or a list of events is read: its questions, and all that the user can say unasked. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { ReadOptions } from '../../core/model/read-options.ts';
  import { formatCount } from '../../core/text/numbers.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import ColumnChoices from './ColumnChoices.svelte';
  import type { DraftFile } from './draft-file.svelte.ts';
  import type { ImportDraft } from './import-draft.svelte.ts';
  import Questions from './Questions.svelte';
  import StageCodes from './StageCodes.svelte';

  /** `children` show what was read. They stay in sight while the choices below them are changed. */
  const { draft, file, children }: { draft: ImportDraft; file: DraftFile; children?: Snippet } = $props();
  const { options } = $derived(file);
  const table = $derived(file.preview?.table);
  const alike = $derived(Object.keys(file.told).length > 0 ? draft.laidOutAlike(file) : []);
  const mayHoldStages = $derived(file.hasStages || !file.hasSpindles || !!table?.unknownStages.length);

  // The section opens by itself when it is needed, and stays open, so that it does not close while the user works in it.
  let open = $state(false);
  $effect(() => {
    const guessed = table && table.columns.length > 1 && table.columns.some((column) => column.guessed);
    if (file.question ? guessed : file.problem || table?.unknownStages.length) open = true;
  });

  const tell = (told: ReadOptions) => draft.tell([file], told);

  function tellNumber(option: 'offset' | 'epochSeconds', input: HTMLInputElement): void {
    if (input.reportValidity()) void tell({ [option]: input.value === '' ? undefined : input.valueAsNumber });
  }

  /** Enter applies the number, and does not start the import before its effect is seen. */
  function onkeydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key !== 'Enter') return;
    event.preventDefault();
    event.currentTarget.dispatchEvent(new Event('change', { bubbles: true }));
  }
</script>

<Questions {draft} {file} />
{#if !file.question}<ProblemNotice problem={file.problem} />{/if}
{@render children?.()}
{#if table}
  <details bind:open>
    <summary>Columns, start and stage codes</summary>
    <div class="stack">
      {#if table.columns.length > 0}
        <ColumnChoices {table} chosen={options.columns ?? []} onchange={(columns) => tell({ columns })} />
      {/if}
      <div class="row numbers">
        <label class="row">
          The file’s time 0 lies
          <input
            type="number"
            step="any"
            placeholder="as read"
            value={options.offset ?? ''}
            {onkeydown}
            onchange={({ currentTarget }) => tellNumber('offset', currentTarget)}
          />
          s into the recording
        </label>
        {#if options.offset !== undefined}
          <label class="choice">
            <input type="checkbox" bind:checked={file.offsetLasts} onchange={() => tell({})} />In every file of this
            layout
          </label>
        {/if}
        {#if mayHoldStages}
          <label class="row">
            An epoch lasts
            <input
              type="number"
              step="any"
              min="0.001"
              max="3600"
              placeholder="as read"
              value={options.epochSeconds ?? ''}
              {onkeydown}
              onchange={({ currentTarget }) => tellNumber('epochSeconds', currentTarget)}
            />
            s
          </label>
        {/if}
      </div>
      {#if mayHoldStages}
        <StageCodes
          unknown={table.unknownStages}
          codes={options.ownCodes ?? {}}
          onchange={(ownCodes) => tell({ ownCodes })}
        />
      {/if}
      {#if alike.length > 0 && !file.problem}
        <div>
          <button type="button" onclick={() => draft.tell(alike, file.lastingOptions)}>
            Read {formatCount(alike.length, 'other file')} of this layout the same way
          </button>
        </div>
      {/if}
    </div>
  </details>
{/if}

<style>
  summary {
    width: fit-content;
    color: var(--accent);
  }

  .stack {
    gap: var(--space-3);
    padding: var(--space-2) 0;
  }

  .numbers {
    flex-wrap: wrap;
    gap: var(--space-2) var(--space-5);
  }

  label.row {
    gap: 6px;
  }

  input[type='number'] {
    width: 90px;
  }
</style>
