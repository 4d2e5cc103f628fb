<!-- @component The selected scored event: what the laboratory called it, and its kind, which can be corrected. -->
<script lang="ts">
  import { SCORED_KIND_NAMES, SCORED_KINDS, type ScoredKind } from '../../../core/model/scored-events.ts';
  import type { StudyEvent } from '../../../core/review/resolve-events.ts';
  import { formatNumber } from '../../../core/text/numbers.ts';
  import { formatClock } from '../../../core/text/times.ts';
  import { setEventKind } from '../commands/scored-events.ts';
  import type { Review } from '../review.svelte.ts';
  import KeyButton from './KeyButton.svelte';

  const ORIGINS = {
    recording: 'From the recording',
    hypnogram: 'From the hypnogram’s file',
    file: 'From a scoring file',
    person: 'Drawn here',
  };

  const { review, event }: { review: Review; event: StudyEvent } = $props();
  const { locked } = $derived(review.study);
  const name = (kind: ScoredKind) => SCORED_KIND_NAMES[kind].one.replace(/^./, (first) => first.toUpperCase());
  const facts = $derived([
    event.duration > 0 && `${formatNumber(event.duration, 1)} s`,
    event.channels.join(', ') || (event.kind === 'artifact' && 'all channels'),
    ORIGINS[event.origin] + (event.changed && event.origin !== 'person' ? ', and changed' : ''),
  ]);
</script>

<div class="stack" data-scored-event>
  <div>
    <h2>{name(event.kind)} at {formatClock(review.study.resolved.info.start, event.onset, 1)}</h2>
    <p class="muted">{facts.filter(Boolean).join(' · ')}</p>
  </div>
  {#if event.label}<p class="label">“{event.label}”</p>{/if}
  <label class="row">
    Kind
    <select disabled={locked} bind:value={() => event.kind, (kind) => setEventKind(review, event, kind)}>
      {#each SCORED_KINDS as kind (kind)}<option value={kind}>{name(kind)}</option>{/each}
    </select>
  </label>
  <div class="row">
    {#if !locked}<KeyButton {review} command="reject" words="Delete" />{/if}
    <KeyButton {review} command="scoredEvent" words="Next event" />
  </div>
  {#if !locked}<p class="muted">
      Drag it or its edges to move it. Drag on an empty part of a lane to draw another.
    </p>{/if}
</div>

<style>
  .stack {
    gap: var(--space-2);
  }

  h2 {
    font-size: var(--text-md);
  }

  .label {
    overflow-wrap: anywhere;
  }
</style>
