<!-- @component The steps of a review, above the one that is on screen. -->
<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Segmented from '../../design/Segmented.svelte';
  import { navigation } from '../../navigation/navigation.svelte.ts';
  import { isTyping, toChord } from '../../study/key-press.ts';
  import { SCALES, TILE_ORDERS } from '../display.ts';
  import { controlWants, focusPage } from '../focus.ts';
  import type { Review } from '../review.svelte.ts';
  import Choice from '../toolbar/Choice.svelte';
  import ModeChoice from '../toolbar/ModeChoice.svelte';
  import ReviewSummary from './ReviewSummary.svelte';
  import SensitivityStep from './SensitivityStep.svelte';
  import SignalsStep from './SignalsStep.svelte';
  import SpotCheckSummary from './SpotCheckSummary.svelte';
  import StepCard from './StepCard.svelte';
  import { FULL_STEPS, GUIDED_STEPS, isFill, STEP_TITLES, STEPS, type Step } from './steps.ts';
  import { findTileAction } from './tile-keys.ts';
  import type { TileScreen } from './tile-screen.svelte.ts';
  import Tiles from './Tiles.svelte';

  const { review, screen }: { review: Review; screen: TileScreen } = $props();
  const { step } = $derived(review);
  const searching = $derived(review.study.resolved.results.some((set) => set.outdated));
  const hasTiles = $derived(isFill(step) && !searching && screen.tiles.length > 0);
  const isFull = $derived(step === 'spindles' || step === 'near misses');
  const offer = (steps: readonly Step[]) => steps.map((value) => ({ value, label: STEP_TITLES[value] }));

  function findAction(chord: string): { act(): unknown; once?: true } | undefined {
    const other = STEPS[STEPS.indexOf(step) + (chord === '[' ? -1 : 1)];
    if (chord === '[' || chord === ']') return { act: () => other && review.show(other) };
    if (chord === 'Escape') return { act: focusPage };
    if (chord === '?') return { act: () => (review.dialog = 'keys'), once: true };
    if (chord === 'Space' && !hasTiles) return { act: () => review.show('epochs'), once: true };
    return isFill(step) ? findTileAction(review, screen, chord) : undefined;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented || isTyping() || controlWants(event)) return;
    const action = findAction(toChord(event) ?? '');
    if (!action) return;
    event.preventDefault();
    if (!(event.repeat && action.once)) action.act();
  }

  function layOutAgain(): void {
    screen.begin(screen.fill);
  }

  $effect(() => {
    void [step, hasTiles, searching];
    focusPage();
  });
</script>

<svelte:window {onkeydown} />

<div class="row toolbar" role="group" aria-label="Review tools">
  <ModeChoice {review} />
  <div class="row guided">
    <Segmented label="Guided review" options={offer(GUIDED_STEPS)} value={step} onchange={(one) => review.show(one)} />
    <button class="quiet" onclick={() => navigation.show('report')}>5 Sign</button>
  </div>
  <Segmented label="Full review" options={offer(FULL_STEPS)} value={step} onchange={(one) => review.show(one)} />
  <span class="grow"></span>
  {#if isFill(step) && step !== 'spot check' && !review.study.locked}
    <label class="choice">
      <input type="checkbox" bind:checked={screen.showsJudged} onchange={layOutAgain} />
      <span class="truncate">Include judged</span>
    </label>
  {/if}
  {#if isFull && hasTiles}
    <Choice
      label="Order"
      values={TILE_ORDERS}
      value={review.view.tileOrder}
      onchange={(tileOrder) => {
        review.display.change({ tileOrder });
        layOutAgain();
      }}
    />
  {/if}
  {#if hasTiles || step === 'signals'}
    <Choice
      label="Scale"
      values={SCALES}
      value={review.view.excerptScale}
      words={(scale) => `${scale} µV/mm`}
      onchange={(excerptScale) => review.display.change({ excerptScale })}
    />
  {/if}
  <button class="icon" aria-label="All keys" title="All keys (?)" onclick={() => (review.dialog = 'keys')}>
    <Keyboard />
  </button>
</div>

{#if searching}
  <StepCard title="Searching again…" offers={[]}>
    <p>The stages or artifacts have changed. The review goes on when the new search is done.</p>
  </StepCard>
{:else if step === 'signals'}
  <SignalsStep {review} />
{:else if step === 'sensitivity'}
  <SensitivityStep {review} />
{:else if hasTiles}
  <Tiles {review} {screen} />
{:else if step === 'spot check'}
  <SpotCheckSummary {review} {screen} />
{:else}
  <ReviewSummary {review} {screen} />
{/if}

<style>
  .toolbar {
    gap: var(--space-3);
    padding: var(--space-1) var(--space-2);
    border-bottom: 1px solid var(--border);
    background: var(--surface);
  }

  .guided {
    flex: none;
    gap: 0;
    border-radius: var(--radius);
    background: var(--well);

    button {
      color: var(--muted);
    }
  }
</style>
