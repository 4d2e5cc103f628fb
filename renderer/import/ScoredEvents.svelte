<!-- @component The scored events of one file, label by label, with the kind that each was given. -->
<script lang="ts">
  import { describeEventCounts, type LabelTally } from '../../core/intake/scored-events.ts';
  import { SCORED_KIND_NAMES, SCORED_KINDS, type ScoredKind } from '../../core/model/scored-events.ts';
  import { formatCount, formatNumber } from '../../core/text/numbers.ts';
  import type { DraftFile } from './draft-file.svelte.ts';
  import type { ImportDraft } from './import-draft.svelte.ts';

  const MOST_LISTED = 60;

  const { draft, file, tally }: { draft: ImportDraft; file: DraftFile; tally: LabelTally[] } = $props();

  // The order does not depend on the kind, so that a row does not move when its kind is corrected.
  const rows = $derived(tally.toSorted((a, b) => b.count - a.count || a.label.localeCompare(b.label)));

  function correct(label: string, kind: ScoredKind): void {
    void draft.tell([file], { eventKinds: { ...file.options.eventKinds, [label.slice(0, 500)]: kind } });
  }
</script>

{#if tally.length > 0}
  <details data-scored-events>
    <summary>Scored events: {describeEventCounts(tally)}</summary>
    <div class="labels">
      {#each rows.slice(0, MOST_LISTED) as { label, kind, count } (label)}
        <label class="row">
          <span class="grow truncate" title={label}>{label || 'No label'}</span>
          <small class="muted number">{formatNumber(count)}</small>
          <select bind:value={() => kind, (chosen) => correct(label, chosen)}>
            {#each SCORED_KINDS as one (one)}<option value={one}>{SCORED_KIND_NAMES[one].one}</option>{/each}
          </select>
        </label>
      {/each}
    </div>
    <p class="muted">
      {#if rows.length > MOST_LISTED}{formatCount(rows.length - MOST_LISTED, 'rarer label')} can be corrected in Review.{/if}
      Marked artifacts are left out of the counted time. The labels’ own words go into no report.
    </p>
  </details>
{/if}

<style>
  summary {
    width: fit-content;
    color: var(--accent);
  }

  .labels {
    --control-height: 24px;
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: var(--space-1) var(--space-5);
    padding: var(--space-2) 0;
  }
</style>
