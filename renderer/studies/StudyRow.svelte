<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import type { StudySummary } from '../../core/contract/studies.ts';
  import { formatCount, formatNumber, NO_VALUE } from '../../core/text/numbers.ts';
  import { formatDateTime, formatDuration } from '../../core/text/times.ts';
  import { call } from '../base/api.ts';
  import { attempt } from '../base/messages.svelte.ts';
  import { navigation } from '../navigation/navigation.svelte.ts';
  import Menu from '../design/Menu.svelte';
  import ReviewStatus from './ReviewStatus.svelte';
  import { deleteStudies, studyItems } from './study-actions.ts';

  interface Props {
    study: StudySummary;
    ticked: boolean;
    ontick: (withRange: boolean) => void;
  }

  const { study, ticked, ontick }: Props = $props();
  const { id, name, patient } = $derived(study);
  const blind = $derived(navigation.study?.id === id && navigation.study.blindSet !== undefined);
  const open = () => navigation.openStudy(id);

  const groups = $derived([
    [
      { label: 'Review', run: open },
      { label: 'Report', disabled: blind, run: () => navigation.openStudy(id, 'report') },
    ],
    studyItems(study),
    [
      { label: 'Restore its signals…', run: () => attempt(() => call('study.mend', {})) },
      { label: 'Move to another project…', run: () => (navigation.dialog = { kind: 'move', studyIds: [id] }) },
      { label: 'Delete…', danger: true, run: () => deleteStudies([study]) },
    ],
  ]);

  function openFromRow({ target }: MouseEvent): void {
    if (!(target as Element).closest('button, label, [popover]')) void open();
  }
</script>

<tr class={{ ticked }} onclick={openFromRow}>
  <td class="tick">
    <label>
      <input type="checkbox" aria-label="Select {name}" checked={ticked} onclick={(event) => ontick(event.shiftKey)} />
    </label>
  </td>
  <th scope="row" class="elastic">
    <button class="link" title={name} onclick={open}><span class="truncate">{name}</span></button>
  </th>
  <td class="elastic truncate" title="{patient.name} {patient.code}">
    <bdi>{patient.name}</bdi>
    <bdi class="muted">{patient.code || (patient.name ? '' : NO_VALUE)}</bdi>
  </td>
  <td class="figures">{study.start ? formatDateTime(study.start) : NO_VALUE}</td>
  <td class="number">{formatDuration(study.recordedSeconds)}</td>
  <td class="number" title={study.channels.join(', ')}>{study.channels.length}</td>
  <td class={{ muted: !study.staged }}>{study.estimated ? 'Estimated' : study.staged ? 'Yes' : 'None'}</td>
  <td class="number">{study.scorers || NO_VALUE}</td>
  <td class="number">{formatNumber(blind ? null : study.detected?.spindles)}</td>
  <td class="status"><ReviewStatus {study} {blind} /></td>
  <td class="tools number">
    {#if study.warnings > 0}
      {@const label = `${formatCount(study.warnings, 'warning')} for ${name}`}
      <button
        class="icon warnings"
        aria-label={label}
        title={label}
        onclick={() => (navigation.dialog = { kind: 'details', studyId: id })}
      >
        <TriangleAlert />
      </button>
    {/if}
    <Menu class="icon" aria-label="Actions for {name}" align="end" {groups}><Ellipsis /></Menu>
  </td>
</tr>

<style>
  tr {
    height: 40px;
    white-space: nowrap;
    cursor: pointer;

    &:hover {
      background: var(--ground);
    }

    &.ticked {
      background: var(--accent-soft);
    }
  }

  .elastic {
    width: 22%;
    max-width: 0;
  }

  .status {
    min-width: 170px;
  }

  .tick {
    width: 36px;
    padding: 0;
  }

  label {
    display: flex;
    padding: var(--space-3) 0 var(--space-3) var(--space-4);
  }

  .tools {
    padding: 0 var(--space-2) 0 0;
    line-height: 0;
  }

  .warnings {
    color: var(--warning);
  }
</style>
