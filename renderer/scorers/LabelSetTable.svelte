<!-- @component A project's sets of labels, to be ticked and described many at a time. -->
<script lang="ts">
  import type { Scorer } from '../../core/model/scorer.ts';
  import type { ListedSet } from '../../core/review/scorer-agreement.ts';
  import { formatDuration } from '../../core/text/times.ts';
  import AssignDialog from './AssignDialog.svelte';

  const { sets, scorers, onchanged }: { sets: ListedSet[]; scorers: Scorer[]; onchanged: () => void } = $props();

  let search = $state('');
  let ticked = $state.raw<number[]>([]);
  let asking = $state.raw<ListedSet[] | null>(null);
  const shown = $derived(
    sets.filter(({ study, name, channel, scorer }) =>
      [study, name, channel, scorer].join(' ').toLowerCase().includes(search.trim().toLowerCase()),
    ),
  );
  // A set that the search hides must not be changed unseen.
  const chosen = $derived(shown.filter(({ setId }) => ticked.includes(setId)));

  function tick(ids: number[], checked: boolean): void {
    ticked = [...ticked.filter((id) => !ids.includes(id)), ...(checked ? ids : [])];
  }

  function onassigned(): void {
    ticked = [];
    onchanged();
  }
</script>

<div class="row">
  <div class="grow">
    <h2>Whose labels are these?</h2>
    <p class="muted">Labels count here once you say who scored them.</p>
  </div>
  <input type="search" aria-label="Search the labels" placeholder="Search" bind:value={search} />
  <button disabled={chosen.length === 0} onclick={() => (asking = chosen)}>Set scorer and time…</button>
</div>
<div class="table-card">
  <table aria-label="Sets of labels">
    <thead>
      <tr>
        <th class="tick">
          <input
            type="checkbox"
            aria-label="Select all"
            checked={chosen.length > 0 && chosen.length === shown.length}
            onchange={({ currentTarget }) =>
              tick(
                shown.map(({ setId }) => setId),
                currentTarget.checked,
              )}
          />
        </th>
        <th>Study</th><th>Labels</th><th>Channel</th><th class="number">Time scored</th><th class="number">Scorer</th>
      </tr>
    </thead>
    <tbody>
      {#each shown as set (set.setId)}
        <tr>
          <td>
            <input
              type="checkbox"
              aria-label="Select {set.name} of {set.study}"
              checked={ticked.includes(set.setId)}
              onchange={({ currentTarget }) => tick([set.setId], currentTarget.checked)}
            />
          </td>
          <td>{set.study}</td>
          <th scope="row">{set.name}</th>
          <td>{set.channel}</td>
          <td class="number">{formatDuration(set.scoredSeconds)}</td>
          <td class="number">
            {#if set.scorer === null}<button class="link" onclick={() => (asking = [set])}>
                Say whose
              </button>{:else}{set.scorer}{/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>
{#if asking}<AssignDialog sets={asking} {scorers} {onassigned} onclose={() => (asking = null)} />{/if}

<style>
  .table-card {
    flex: none;
  }

  .tick {
    width: 36px;
  }
</style>
