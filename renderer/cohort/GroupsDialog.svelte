<!-- @component Each study's group, its reason for exclusion and any other columns, as one sheet. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { SvelteMap, SvelteSet } from 'svelte/reactivity';
  import type { StudySummary } from '../../core/contract/studies.ts';
  import { readCovariateTable } from '../../core/intake/covariate-table.ts';
  import { listCovariateNames, nameCovariate, type Covariate } from '../../core/model/covariates.ts';
  import { formatList } from '../../core/text/lists.ts';
  import { countStudies, formatCount } from '../../core/text/numbers.ts';
  import { call } from '../base/api.ts';
  import ProblemNotice from '../base/ProblemNotice.svelte';
  import { Submission } from '../base/submission.svelte.ts';
  import Dialog from '../design/Dialog.svelte';
  import Notice from '../design/Notice.svelte';

  const TITLES = new Map([
    ['group', 'Group'],
    ['excluded', 'Excluded because'],
  ]);
  const MOST_NAMED = 5;

  const { studies, onclose }: { studies: StudySummary[]; onclose: () => void } = $props();

  const submission = new Submission();
  const columns = new SvelteSet(TITLES.keys());
  const ticked = new SvelteSet<number>();
  const stored = new SvelteMap<string, string>();
  const typed = new SvelteMap<string, string>();
  let pasted = $state.raw<{ studies: number; unmatched: string[] } | null>(null);
  let newColumn = $state('');

  const nameCell = (studyId: number, column: string): string => `${studyId} ${column}`;

  onMount(
    () =>
      void submission.run(async () => {
        const listed = await call('covariates.list');
        for (const column of listCovariateNames(listed)) columns.add(column);
        for (const { studyId, covariates } of listed) {
          for (const [column, value] of Object.entries(covariates)) stored.set(nameCell(studyId, column), value);
        }
      }),
  );

  function type(studyId: number, column: string, value: string): void {
    for (const id of ticked.has(studyId) ? ticked : [studyId]) typed.set(nameCell(id, column), value);
  }

  function addColumn(event: Event): void {
    event.preventDefault();
    if (newColumn.trim() !== '') columns.add(nameCovariate(newColumn));
    newColumn = '';
  }

  /** Several lines are a table, wherever they are pasted. */
  function paste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text') ?? '';
    if (!/[\r\n]/.test(text.trim())) return;
    event.preventDefault();
    pasted = null;
    void submission.run(async () => {
      const { changes, unmatched } = readCovariateTable(text, studies);
      for (const [studyId, given] of changes) {
        for (const [column, value] of given) {
          columns.add(column);
          typed.set(nameCell(studyId, column), value);
        }
      }
      pasted = { studies: changes.size, unmatched };
    });
  }

  function tickAll(checked: boolean): void {
    ticked.clear();
    for (const { id } of checked ? studies : []) ticked.add(id);
  }

  async function save(): Promise<void> {
    const changed = studies.flatMap(({ id }) => {
      const changes = [...columns].flatMap((column): Covariate[] => {
        const value = typed.get(nameCell(id, column));
        return value === undefined ? [] : [[column, value]];
      });
      return changes.length > 0 ? { studyId: id, changes } : [];
    });
    if (await submission.run(() => call('covariates.change', changed))) onclose();
  }
</script>

<svelte:document onpaste={paste} />

<Dialog title="Groups and other columns" size="full" {onclose} onsubmit={save}>
  <div class="stack top">
    <p class="muted">
      What you type for a ticked study goes to all that are ticked. You can also paste a table with headings, whose
      first column holds the study’s name, its file’s name or the patient’s ID.
    </p>
    {#if pasted}
      {@const { unmatched } = pasted}
      <Notice tone={unmatched.length > 0 ? 'warning' : 'info'}>
        The table filled in {countStudies(pasted.studies)}.
        {#if unmatched.length > 0}
          No study was found for {formatCount(unmatched.length, 'row')}{unmatched.length > MOST_NAMED
            ? ', such as'
            : ':'}
          {formatList(unmatched.slice(0, MOST_NAMED))}.
        {/if}
      </Notice>
    {/if}
    <ProblemNotice problem={submission.problem} />
  </div>
  <div class="sheet">
    <table aria-label="Groups and other columns">
      <thead>
        <tr>
          <th class="tick">
            <input
              type="checkbox"
              aria-label="Select all"
              checked={ticked.size === studies.length}
              onchange={({ currentTarget }) => tickAll(currentTarget.checked)}
            />
          </th>
          <th>Study</th>
          <th>Patient ID</th>
          {#each columns as column (column)}<th>{TITLES.get(column) ?? column}</th>{/each}
        </tr>
      </thead>
      <tbody>
        {#each studies as { id, name, patient } (id)}
          <tr>
            <td>
              <input
                type="checkbox"
                aria-label="Select {name}"
                checked={ticked.has(id)}
                onchange={() => ticked.delete(id) || ticked.add(id)}
              />
            </td>
            <th scope="row" class="truncate" title={name}>{name}</th>
            <td class="truncate">{patient.code}</td>
            {#each columns as column (column)}
              <td>
                <input
                  class="cell"
                  aria-label="{TITLES.get(column) ?? column}, {name}"
                  maxlength="200"
                  value={typed.get(nameCell(id, column)) ?? stored.get(nameCell(id, column)) ?? ''}
                  oninput={({ currentTarget }) => type(id, column, currentTarget.value)}
                />
              </td>
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
  {#snippet aside()}
    <input
      aria-label="Name of a new column"
      placeholder="New column"
      maxlength="200"
      bind:value={newColumn}
      onkeydown={(event) => event.key === 'Enter' && addColumn(event)}
    />
    <button type="button" disabled={newColumn.trim() === ''} onclick={addColumn}>Add</button>
  {/snippet}
  {#snippet action()}<button class="primary" disabled={submission.busy}>Save</button>{/snippet}
</Dialog>

<style>
  .top {
    flex: none;
    padding: var(--space-3) var(--space-5);
  }

  .sheet {
    flex: 1;
    min-height: 0;
    overflow: auto;
  }

  .tick {
    width: 36px;
  }

  .truncate {
    max-width: 240px;
  }

  .cell {
    width: 100%;
    min-width: 110px;
  }
</style>
