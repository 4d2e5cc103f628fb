<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import X from '@lucide/svelte/icons/x';
  import { formatClock } from '../../../core/text/times.ts';
  import { run } from '../commands/commands.ts';
  import { setLightBreaks, setLights, setLightsHere } from '../commands/marking.ts';
  import type { Review } from '../review.svelte.ts';

  const { review }: { review: Review } = $props();
  const { info, lights, notes } = $derived(review.study.resolved);
  const { locked } = $derived(review.study);
  const { breaks = [], naps = false } = $derived(lights);
  const lightsLocked = $derived(locked || review.stagesLocked);
</script>

{#snippet place(time: number)}
  <button class="quiet time" title="Go there" onclick={() => review.goTo(time)}>{formatClock(info.start, time)}</button>
{/snippet}

<div class="stack notes">
  <div>
    {#each ['off', 'on'] as const as light (light)}
      {@const time = lights[light]}
      <div class="row light">
        <span class="grow">Lights {light}</span>
        {#if time === null}<span class="muted">not set</span>{:else}{@render place(time)}{/if}
        <button
          aria-label="Set here: lights {light}"
          disabled={lightsLocked}
          onclick={() => setLightsHere(review, light)}
        >
          Set here
        </button>
        <button
          class="icon"
          aria-label="Clear lights {light}"
          disabled={lightsLocked || time === null}
          onclick={() => setLights(review, light, null)}
        >
          <X />
        </button>
      </div>
    {/each}
    {#each breaks as span (span.start)}
      <div class="row light">
        <span class="grow">On in between</span>
        {@render place(span.start)}{@render place(span.end)}
        <button
          class="icon"
          aria-label="Keep the lights off from {formatClock(info.start, span.start)}"
          disabled={lightsLocked}
          onclick={() =>
            setLightBreaks(
              review,
              breaks.filter((other) => other !== span),
              naps,
            )}
        >
          <X />
        </button>
      </div>
    {/each}
    {#if breaks.length > 0}
      <label class="choice">
        <input
          type="checkbox"
          disabled={lightsLocked}
          bind:checked={() => naps, (ticked) => setLightBreaks(review, breaks, ticked)}
        />
        Separate naps, not one night
      </label>
    {/if}
    {#if lightsLocked && !locked}
      <button class="link" onclick={() => run(review, 'lockStages')}>Unlock the stages and lights</button>
    {/if}
  </div>
  <button disabled={locked} onclick={() => run(review, 'note')}><Plus /> Add a note here…</button>
  <ul class="plain-list">
    {#each notes as { id, time, text, author } (id)}
      <li>
        <div class="row">
          {@render place(time)}
          <small class="grow truncate muted">{author}</small>
          <button
            class="icon"
            aria-label="Remove the note at {formatClock(info.start, time)}"
            disabled={locked}
            onclick={() => review.edit({ kind: 'removeNote', noteId: id })}
          >
            <X />
          </button>
        </div>
        <p>{text}</p>
      </li>
    {/each}
  </ul>
</div>

<style>
  .notes {
    --control-height: 24px;
    padding: var(--space-2) var(--space-3);
    overflow-y: auto;
  }

  .light {
    height: 28px;
  }

  .time {
    margin-left: -5px;
    padding: 0 var(--space-1);
    color: var(--accent);
  }

  li {
    padding: var(--space-1) 0 var(--space-2);
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
  }
</style>
