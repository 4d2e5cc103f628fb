<!-- @component A screen of tiles, the bar that confirms it, and their keys. With no tiles, `summary` takes their place. -->
<script lang="ts">
  import { quantile } from 'd3-array';
  import { untrack, type Snippet } from 'svelte';
  import { byOnset, type Timed } from '../../../core/model/events.ts';
  import type { ResolvedSet } from '../../../core/review/resolve-set.ts';
  import { isTyping, toChord } from '../../study/key-press.ts';
  import { searchedCleaned } from '../../../core/spindles/detectors.ts';
  import { excerptSeconds, readExcerpts, type ExcerptRequest } from '../excerpt/excerpts.ts';
  import { controlWants, focusPage } from '../focus.ts';
  import LoadProblem from '../LoadProblem.svelte';
  import { Loader } from '../loader.svelte.ts';
  import { timeKey } from '../lanes.ts';
  import type { Review } from '../review.svelte.ts';
  import { findSheetAction } from './sheet-keys.ts';
  import { TILE_COLUMNS, TILE_KEYS, type TileSheet } from './sheet.ts';
  import Tile from './Tile.svelte';

  interface Props {
    review: Review;
    set: ResolvedSet;
    sheet: TileSheet;
    /** What marking a tile says of it. */
    marking: 'rejects' | 'accepts';
    /** The start of the bar. */
    children: Snippet;
    /** Stands before the button that confirms. */
    actions?: Snippet;
    summary: Snippet;
  }

  const { review, set, sheet, marking, children, actions, summary }: Props = $props();
  const { tiles } = $derived(sheet);
  const { stored, derivation } = $derived(set);
  const cleaned = $derived(searchedCleaned(set.detection));
  const seconds = $derived(excerptSeconds(quantile(stored, 0.99, ({ duration }) => duration) ?? 0));

  const SCREENS_KEPT = 4;
  const loader = new Loader(
    (request: ExcerptRequest) => readExcerpts(review.study.id, review.study.record.info, request),
    SCREENS_KEPT,
  );

  $effect.pre(() => {
    const common = { derivation, seconds, filters: review.view.filters, bandHz: review.bandHz, cleaned };
    const ask = (events: readonly Timed[]): ExcerptRequest => ({
      ...common,
      events: events.map(({ onset, duration }) => ({ onset, duration })),
    });
    const [now, next] = [ask(tiles), ask(sheet.upcoming)];
    untrack(() => loader.want(now, next));
  });

  const excerpts = $derived(loader.stale ? [] : (loader.value ?? []));
  const drawn = $derived(tiles.every((tile, place) => excerpts[place] && byOnset(excerpts[place].event, tile) === 0));
  const marked = $derived(tiles.filter((tile) => sheet.stateOfTile(tile).marked).length);

  /** A screen that is not drawn yet cannot have been seen. */
  function confirm(): void {
    if (drawn && (tiles.length === 0 || review.mayEdit())) void sheet.confirm();
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented || isTyping() || controlWants(event)) return;
    const chord = toChord(event) ?? '';
    if (chord === 'Escape') return focusPage();
    const action = chord === 'Enter' ? { act: confirm, once: true } : findSheetAction(review, sheet, chord);
    if (!action) return;
    event.preventDefault();
    if (!(event.repeat && action.once)) action.act();
  }
</script>

<svelte:window {onkeydown} />

<div class="sheet">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div
    class={tiles.length > 0 && !loader.problem ? 'tiles' : 'summary'}
    role="application"
    tabindex="0"
    aria-label="Tiles. Press ? for the keys."
    style:--columns={TILE_COLUMNS}
    style:--rows={TILE_KEYS.length / TILE_COLUMNS}
    data-surface
    data-tiles={drawn ? tiles.map(timeKey).join() : undefined}
  >
    {#if loader.problem}
      <LoadProblem {loader} />
    {:else if set.outdated}
      <p class="muted">The stages or artifacts have changed, so {set.channel} is being searched again.</p>
    {:else}
      {#each tiles as tile, place (place)}
        <Tile {review} {sheet} {tile} {place} excerpt={drawn ? excerpts[place] : undefined} />
      {:else}
        <div class="card stack">{@render summary()}</div>
      {/each}
    {/if}
  </div>
  <div class="row bar">
    {@render children()}
    <p class="grow truncate" data-tone={marking === 'rejects' ? 'danger' : 'success'}>
      {#if tiles.length > 0}
        Mark those that <strong>{marking === 'rejects' ? 'are not' : 'are'} spindles</strong>, by click or key.
        <span class="muted"><kbd>Space</kbd> shows the epoch.</span>
      {/if}
    </p>
    {@render actions?.()}
    {#if tiles.length > 0}
      {@const kept = marking === 'rejects' ? tiles.length - marked : marked}
      <!-- The second click of a double click would confirm the next screen unseen. -->
      <button class="primary figures" disabled={review.study.locked} onclick={({ detail }) => detail < 2 && confirm()}>
        Confirm: {kept} of {tiles.length}
        {kept === 1 ? 'is a spindle' : 'are spindles'} <kbd aria-hidden="true">Enter</kbd>
      </button>
    {/if}
  </div>
</div>

<style>
  .sheet {
    display: grid;
    grid-template: minmax(0, 1fr) auto / minmax(0, 1fr);
    min-height: 0;
  }

  .tiles {
    display: grid;
    grid-template: repeat(var(--rows), minmax(0, 1fr)) / repeat(var(--columns), minmax(0, 1fr));
    gap: var(--space-1);
    padding: var(--space-1);
    outline: 0;
    contain: strict;
    user-select: none;
  }

  .summary {
    display: grid;
    place-content: safe center;
    padding: var(--space-4);
    overflow: auto;
    outline: 0;
  }

  .card {
    width: min(640px, 90vw);
    padding: var(--space-5);
  }

  .bar {
    padding: var(--space-1) var(--space-2);
    border-top: 1px solid var(--border);
    background: var(--surface);
  }

  .bar p {
    margin-left: var(--space-3);
  }

  strong {
    color: var(--tone);
  }

  .primary kbd {
    border-color: currentColor;
    background: none;
    color: inherit;
  }
</style>
