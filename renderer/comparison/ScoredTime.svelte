<!-- @component Where in the night each set was scored, and the time that they share. -->
<script lang="ts">
  import { elapsedSeconds } from '../../core/model/recording.ts';
  import { totalSeconds, type Span } from '../../core/model/spans.ts';
  import type { ResolvedSet } from '../../core/review/resolve-set.ts';
  import { commonTime } from '../../core/scoring/scoring.ts';
  import { formatClock, formatDuration } from '../../core/text/times.ts';
  import type { OpenStudy } from '../study/open-study.svelte.ts';
  import { colourSet } from '../study/set-colour.ts';
  import SpansDialog from './SpansDialog.svelte';

  const { study, sets }: { study: OpenStudy; sets: ResolvedSet[] } = $props();
  const { info } = $derived(study.resolved);
  let editing = $state.raw<ResolvedSet | null>(null);
</script>

{#snippet timeline(name: string, spans: Span[], colour: string, editable?: ResolvedSet)}
  <li>
    <div class="row">
      <span class="grow truncate" title={name}>{name}</span>
      {#if editable}
        <button class="quiet" aria-label="Edit the time scored in {name}" onclick={() => (editing = editable)}>
          Edit
        </button>
      {/if}
      <span class="muted number">{formatDuration(totalSeconds(spans))}</span>
    </div>
    <svg viewBox="0 0 {elapsedSeconds(info)} 1" preserveAspectRatio="none" aria-hidden="true">
      <path fill={colour} d={spans.map(({ start, end }) => `M${start} 0H${end}V1H${start}Z`).join('')} />
    </svg>
  </li>
{/snippet}

<section class="field" aria-label="Time scored">
  <h2>Time scored</h2>
  <small>Only time that every side scored counts, less artifacts.</small>
  <ul class="plain-list">
    {#each sets as set (set.id)}
      {@const colour = colourSet(study.resolved, set)}
      {@render timeline(
        set.name,
        set.searched,
        colour,
        set.detection || set.isResult || study.locked ? undefined : set,
      )}
    {/each}
    {@render timeline('Compared', commonTime(sets), 'var(--text)')}
  </ul>
  <small class="row">
    <span class="grow">{formatClock(info.start, 0)}</span>
    {formatClock(info.start, elapsedSeconds(info))}
  </small>
</section>

{#if editing}<SpansDialog {study} set={editing} onclose={() => (editing = null)} />{/if}

<style>
  li {
    margin-top: var(--space-2);
  }

  li:last-child {
    font-weight: 600;
  }

  svg {
    display: block;
    width: 100%;
    height: 10px;
    margin-top: 2px;
    border-radius: 2px;
    background: var(--well);
  }

  button {
    height: 24px;
    padding: 0 var(--space-1);
    color: var(--accent);
  }
</style>
