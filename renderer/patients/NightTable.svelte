<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import { formatChange, formatMeasure, titleMeasure } from '../../core/measures/measure.ts';
  import { TRAITS } from '../../core/measures/table.ts';
  import { NO_VALUE } from '../../core/text/numbers.ts';
  import { formatDateTime } from '../../core/text/times.ts';
  import { call } from '../base/api.ts';
  import { attempt, messages } from '../base/messages.svelte.ts';
  import Menu from '../design/Menu.svelte';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import { nameReview } from '../studies/study-list.ts';
  import type { NightRow } from './night-rows.ts';
  import { warnOfSignedNights } from './signed-nights.ts';

  const { rows }: { rows: NightRow[] } = $props();

  const listActions = (row: NightRow) => [
    [
      { label: 'Report', run: () => navigation.openStudy(row.studyId, 'report') },
      { label: 'Patient and details…', run: () => (navigation.dialog = { kind: 'details', studyId: row.studyId }) },
    ],
    [{ label: 'Split off as another patient…', disabled: rows.length < 2, run: () => split(row) }],
  ];

  async function split({ studyId, study }: NightRow): Promise<void> {
    const signed = warnOfSignedNights(rows.map((row) => row.studyId));
    const confirmed = await messages.confirm({
      title: 'Is this night somebody else’s?',
      text: `“${study}” becomes a patient of its own, with the details that it came with. ${signed ?? ''}`,
      action: 'Split off',
    });
    if (confirmed) await attempt(() => call('patients.split', { studyId }));
  }
</script>

<div class="table-card">
  <table aria-label="Nights">
    <thead>
      <tr>
        {#each ['Recorded', 'Study', 'Channel', 'Review'] as title (title)}<th scope="col">{title}</th>{/each}
        {#each TRAITS as measure (measure)}<th scope="col" class="number">{titleMeasure(measure)}</th>{/each}
        <th scope="col"><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      {#each rows as row (row.studyId)}
        {@const { studyId, study, start, result, figures, change } = row}
        <tr class={{ continued: change }}>
          <td>{start === null ? 'No date' : formatDateTime(start)}</td>
          <th scope="row">
            <button class="link" title={study} onclick={() => navigation.openStudy(studyId)}>
              <span class="truncate">{study}</span>
            </button>
          </th>
          {#if result}
            <td>{result.channel}</td>
            <td>{nameReview(result.review)}</td>
            {#each TRAITS as measure (measure)}
              <td class="number">{figures ? formatMeasure(measure, figures) : NO_VALUE}</td>
            {/each}
          {:else}
            <td class="muted" colspan={TRAITS.length + 2}>Awaiting detection</td>
          {/if}
          <td class="tools number">
            <Menu class="icon" aria-label="Actions for {study}" align="end" groups={listActions(row)}>
              <Ellipsis />
            </Menu>
          </td>
        </tr>
        {#if change && 'withheld' in change}
          <tr><td class="reason muted" colspan={TRAITS.length + 5}>Change withheld: {change.withheld}.</td></tr>
        {:else if change}
          <tr class="muted">
            <td class="reason" colspan="4">
              Since the night before{change.review === 'automatic'
                ? ', by the detector’s own counts'
                : ''}{change.searchedAgain ? ', with that night searched as this one was' : ''}
            </td>
            {#each TRAITS as measure (measure)}<td class="change number">
                {formatChange(measure, change.before, change.now)}
              </td>{/each}
            <td></td>
          </tr>
        {/if}
      {/each}
    </tbody>
  </table>
</div>

<style>
  .table-card {
    flex: none;
  }

  tbody tr {
    white-space: nowrap;
  }

  .continued > * {
    border-bottom: 0;
  }

  .reason {
    padding-top: 0;
    white-space: normal;
  }

  .change {
    padding-top: 0;
  }

  .truncate {
    max-width: 12vw;
  }

  .tools {
    padding: 0 var(--space-2) 0 0;
    line-height: 0;
  }
</style>
