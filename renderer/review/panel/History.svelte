<!-- @component Who changed what and when, newest first. Nothing ever leaves it: an undo is an entry of its own. -->
<script lang="ts">
  import HistoryIcon from '@lucide/svelte/icons/history';
  import { LOG_ACTIONS, namePerson, type ProjectLogEntry } from '../../../core/model/project-log.ts';
  import { formatMoment } from '../../../core/text/times.ts';
  import { call } from '../../base/api.ts';
  import { Loaded } from '../../base/loaded.svelte.ts';
  import EmptyState from '../../design/EmptyState.svelte';
  import { describeEdit, describeStep, listHistory } from '../../study/edit-words.ts';
  import { showEdit } from '../commands/moving.ts';
  import type { Review } from '../review.svelte.ts';
  import VirtualRows from './VirtualRows.svelte';

  const { review }: { review: Review } = $props();
  const { study } = $derived(review);
  const log = new Loaded<ProjectLogEntry[]>();
  const edits = $derived(listHistory(study.record.edits).filter(({ subject }) => !study.hides(subject.edit)));
  /** The edits keep their own order, even where a computer's clock was wrong. */
  const entries = $derived.by(() => {
    const merged: ((typeof edits)[number] | ProjectLogEntry)[] = [...edits];
    for (const entry of log.value ?? []) merged.splice(merged.findLastIndex(({ at }) => at <= entry.at) + 1, 0, entry);
    return merged.reverse();
  });

  // The log is read again when the study is loaded afresh, but not after each edit.
  const info = $derived(study.record.info);
  $effect(() => {
    void info;
    void log.load(() => call('log.list', { studyId: study.id }));
  });

  function describe(entry: (typeof entries)[number]): { words: string; more?: string } {
    if ('action' in entry) return { words: [LOG_ACTIONS[entry.action], entry.details].filter(Boolean).join(': ') };
    const { step, subject } = entry;
    const set = 'setId' in subject.edit ? study.setWithId(subject.edit.setId) : undefined;
    return { words: step ? describeStep(study, step, subject) : describeEdit(study, subject), more: set?.name };
  }
</script>

{#if entries.length === 0}
  <EmptyState icon={HistoryIcon} title="No edits yet" text="Every change is listed here, with who made it and when." />
{:else}
  <VirtualRows
    label="History"
    items={entries}
    rowHeight={42}
    onpick={(entry) => 'subject' in entry && showEdit(review, entry.subject)}
  >
    {#snippet cells(entry)}
      {@const { words, more } = describe(entry)}
      {@const details = [namePerson(entry), formatMoment(entry.at), more].filter(Boolean).join(' · ')}
      <td title="{words}&#10;{details}">
        <div class="truncate">{words}</div>
        <div class="truncate muted">{details}</div>
      </td>
    {/snippet}
  </VirtualRows>
{/if}

<style>
  td {
    max-width: 0;
  }

  .muted {
    font-size: var(--text-xs);
  }
</style>
