<!-- @component The set being worked on, how far its review has come, its sensitivity, and what just happened. -->
<script lang="ts">
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import { isCorrectable } from '../../../core/review/corrections.ts';
  import { reviewProgress } from '../../../core/review/progress.ts';
  import { listSensitivities } from '../../../core/review/sensitivity.ts';
  import { formatCount, formatNumber } from '../../../core/text/numbers.ts';
  import { navigation } from '../../navigation/navigation.svelte.ts';
  import type { Review } from '../review.svelte.ts';
  import Choice from './Choice.svelte';

  const { review }: { review: Review } = $props();
  const { study, working } = $derived(review);
  const editable = $derived(review.sets.filter(isCorrectable));
  const sensitivities = $derived(review.hasTiles && !review.unhinted ? listSensitivities(study.resolved) : []);
  const judgedSets = $derived(review.mode === 'tiles' ? study.resolved.results : working ? [working] : []);

  const progress = $derived.by(() => {
    if (!working) return '';
    if (judgedSets.some((set) => set.outdated)) return 'Searching again…';
    if (judgedSets.length === 1 && !working.detection) return formatCount(working.spindles.length, 'spindle');
    const { judged, total } = reviewProgress(judgedSets);
    return `${formatNumber(judged)} of ${formatNumber(total)} ${judgedSets.length > 1 ? 'detections ' : ''}reviewed`;
  });

  function titleSet(id: number): string {
    const set = study.setWithId(id);
    return `${set?.name}, ${set?.channel}`;
  }

  function workOn(id: number): void {
    const set = study.setWithId(id);
    if (set) review.workOn(set);
  }
</script>

<div class="row bar" role="group" aria-label="Working set">
  {#if study.blindSet}
    {#if !study.assignment || study.assignment.blind}<span class="badge" data-tone="warning">
        <EyeOff /> Blind
      </span>{/if}
    <span class="truncate">{titleSet(study.blindSet.id)}</span>
  {:else if judgedSets.length > 1}
    <span>All {judgedSets.length} channels</span>
  {:else if working && (editable.length === 1 || review.mode === 'tiles')}
    <span class="truncate">{titleSet(working.id)}</span>
  {:else if working}
    <Choice
      label="Work on"
      values={editable.map(({ id }) => id)}
      value={working.id}
      words={titleSet}
      onchange={workOn}
    />
  {:else}
    <span class="muted">No spindles yet</span>
    <button class="primary" onclick={() => navigation.askToDetect()}> Detect spindles… </button>
  {/if}
  <span class="muted figures" data-progress>{progress}</span>
  {#if working && !working.isResult && !study.blindSet && !study.locked}
    <span class="badge" data-tone="warning">You are changing a scorer’s labels, not the result</span>
  {/if}
  {#if review.order === 'doubt' && review.mode === 'epochs'}<span class="badge" title="N returns to the order of time">
      least certain first
    </span>{/if}
  {#if sensitivities.length > 0}
    <button class="link" onclick={() => review.show('sensitivity')}>
      {sensitivities.length > 1 ? 'Sensitivities differ' : `Sensitivity ${sensitivities[0]}`}
    </button>
  {/if}
  <p class="grow truncate" role="status" title={review.status} data-status>{review.status}</p>
  {#if study.blindSet && !study.assignment}<button onclick={() => study.scoreBlind(null)}>Leave blind mode</button>{/if}
</div>

<style>
  .bar {
    --control-height: 24px;
    gap: var(--space-3);
    padding: 3px var(--space-2);
    border-top: 1px solid var(--border);
    font-size: var(--text-sm);
    white-space: nowrap;
  }

  p {
    padding-left: var(--space-3);
    border-left: 1px solid var(--border);
  }
</style>
