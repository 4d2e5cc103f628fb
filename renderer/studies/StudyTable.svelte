<script lang="ts">
  import type { StudySummary } from '../../core/contract/studies.ts';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import SortHeader from '../design/SortHeader.svelte';
  import { listView } from './list-view.svelte.ts';
  import { toggleTicks } from './study-list.ts';
  import StudyRow from './StudyRow.svelte';

  const { rows }: { rows: StudySummary[] } = $props();
  const ids = $derived(rows.map(({ id }) => id));
  const allTicked = $derived(ids.every((id) => navigation.ticked.includes(id)));
  let anchor: number | null = null;

  function tick(id: number, withRange: boolean): void {
    navigation.ticked = toggleTicks(navigation.ticked, ids, id, withRange ? anchor : null);
    anchor = id;
  }

  /** The up and down arrows move to the same control in the next row. */
  function stepRows(body: HTMLElement): void {
    body.addEventListener('keydown', (event) => {
      const cell = (event.target as Element).closest<HTMLTableCellElement>('td, th');
      if (!cell || cell.querySelector(':popover-open') || !['ArrowDown', 'ArrowUp'].includes(event.key)) return;
      event.preventDefault();
      const row = cell.parentElement?.[event.key === 'ArrowDown' ? 'nextElementSibling' : 'previousElementSibling'];
      row?.children[cell.cellIndex].querySelector<HTMLElement>('button, input')?.focus();
    });
  }
</script>

<div class="table-card">
  <table aria-label="Studies">
    <thead>
      <tr>
        <th scope="col" class="tick">
          <input
            type="checkbox"
            aria-label="Select all"
            checked={allTicked}
            indeterminate={!allTicked && navigation.ticked.length > 0}
            onchange={() => (navigation.ticked = allTicked ? [] : ids)}
          />
        </th>
        <SortHeader label="Study" key="name" bind:sort={listView.sort} />
        <SortHeader label="Patient" key="patient" bind:sort={listView.sort} />
        <SortHeader label="Recorded" key="start" bind:sort={listView.sort} />
        <SortHeader label="Length" key="length" bind:sort={listView.sort} number />
        <th scope="col" class="number">Channels</th>
        <th scope="col">Stages</th>
        <th scope="col" class="number">Scorers</th>
        <SortHeader label="Detections" key="spindles" bind:sort={listView.sort} number />
        <SortHeader label="State" key="review" bind:sort={listView.sort} />
        <th scope="col"><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody {@attach stepRows}>
      {#each rows as study (study.id)}
        <StudyRow
          {study}
          ticked={navigation.ticked.includes(study.id)}
          ontick={(withRange) => tick(study.id, withRange)}
        />
      {/each}
    </tbody>
  </table>
</div>

<style>
  .tick {
    padding: 0 0 0 var(--space-4);
  }
</style>
