<!-- @component What a step has to say, and the ways on from it. Enter takes the first. -->
<script lang="ts" module>
  export interface Offer {
    label: string;
    run: () => unknown;
    /** A letter that takes it. */
    key?: string;
  }
</script>

<script lang="ts">
  import type { Snippet } from 'svelte';
  import { isTyping, toChord } from '../../study/key-press.ts';
  import { controlWants } from '../focus.ts';

  const { title, offers, children }: { title: string; offers: (Offer | false)[]; children: Snippet } = $props();
  const shown = $derived(offers.filter((offer) => offer !== false));

  /** The Enter that led here must not take the next step too, if it is pressed twice. */
  const PAUSE_MS = 400;
  let lastEnter = performance.now();

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.repeat || isTyping() || controlWants(event)) return;
    const chord = toChord(event);
    const offer = chord === 'Enter' ? shown.at(0) : shown.find(({ key }) => key === chord);
    if (!offer) return;
    event.preventDefault();
    const isTooSoon = chord === 'Enter' && performance.now() - lastEnter < PAUSE_MS;
    lastEnter = performance.now();
    if (!isTooSoon) offer.run();
  }
</script>

<svelte:window {onkeydown} />

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="step" role="group" tabindex="0" aria-label={title} data-surface data-step>
  <div class="card stack">
    <h2>{title}</h2>
    {@render children()}
    <div class="row offers">
      {#each shown as { label, run, key }, place (place)}
        <button class:primary={place === 0} onclick={run}>
          {label}
          {#if place === 0 || key}<kbd aria-hidden="true">{place === 0 ? 'Enter' : key}</kbd>{/if}
        </button>
      {/each}
    </div>
  </div>
</div>

<style>
  .step {
    display: grid;
    place-content: safe center;
    padding: var(--space-3);
    overflow: auto;
    outline: 0;
  }

  .card {
    width: min(820px, 94vw);
    padding: var(--space-4) var(--space-5) 0;
  }

  .offers {
    position: sticky;
    bottom: calc(-1 * var(--space-3));
    z-index: 1;
    flex-wrap: wrap;
    padding-block: var(--space-1) var(--space-4);
    background: var(--surface);
  }

  .primary kbd {
    border-color: currentColor;
    background: none;
    color: inherit;
  }
</style>
