<!-- @component A screen of tiles, and the bar that confirms it. -->
<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { untrack } from 'svelte';
  import { byOnset } from '../../../core/model/events.ts';
  import type { Tile as TileData } from '../../../core/review/tiles.ts';
  import { timeKey } from '../lanes.ts';
  import LoadProblem from '../LoadProblem.svelte';
  import { Loader } from '../loader.svelte.ts';
  import type { Review } from '../review.svelte.ts';
  import { TILE_COLUMNS, type Fill } from './steps.ts';
  import type { TileScreen } from './tile-screen.svelte.ts';
  import { askForStacks, findTileSeconds, listRows, readStacks, type StackRequest } from './tile-traces.ts';
  import Tile from './Tile.svelte';

  const { review, screen }: { review: Review; screen: TileScreen } = $props();
  const { tiles, sets } = $derived(screen);
  const seconds = $derived(findTileSeconds(sets));

  const OPENINGS: Record<Fill, string> = {
    'spot check': 'A random sample, in which all start as no spindle.',
    doubtful: 'The detector only just kept these, or only just left them out.',
    spindles: 'The detector found these.',
    'near misses': 'The detector left these out.',
  };
  const SCREENS_KEPT = 4;
  const loader = new Loader((request: StackRequest) => readStacks(review, request), SCREENS_KEPT);

  $effect.pre(() => {
    const ask = (some: readonly TileData[]): StackRequest =>
      askForStacks(
        review,
        some.map((tile) => ({ event: tile.parts[0].label, rows: listRows(sets, tile) })),
        seconds,
      );
    const [now, next] = [ask(tiles), ask(screen.upcoming)];
    untrack(() => loader.want(now, next));
  });

  const stacks = $derived(loader.stale ? [] : (loader.value ?? []));
  const drawn = $derived(
    tiles.every(({ parts }, place) => stacks[place] && byOnset(stacks[place][0].event, parts[0].label) === 0),
  );
  const kept = $derived(tiles.filter((tile) => tile.parts.some((part) => screen.counts(tile, part))).length);

  $effect(() => {
    void tiles;
    if (drawn) screen.noteDrawn();
  });
</script>

<div class="sheet">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
  <div
    class={loader.problem ? 'problem' : 'tiles'}
    role="application"
    tabindex="0"
    aria-label="Tiles. Press ? for the keys."
    style:--columns={TILE_COLUMNS}
    style:--rows={screen.keys.length / TILE_COLUMNS}
    data-surface
    data-tiles={drawn ? tiles.map(({ parts }) => timeKey(parts[0].label)).join() : undefined}
  >
    {#if loader.problem}
      <LoadProblem {loader} />
    {:else}
      {#each tiles as tile, place (place)}
        <Tile {review} {screen} {tile} {place} {seconds} excerpts={drawn ? stacks[place] : undefined} />
      {/each}
    {/if}
  </div>
  <div class="row bar">
    <button class="icon" aria-label="Previous screen" title="Previous screen (PgUp)" onclick={() => screen.screen--}>
      <ChevronLeft />
    </button>
    <button
      class="icon"
      aria-label="Next screen"
      title="Next screen, without confirming (PgDn)"
      onclick={() => screen.screen++}
    >
      <ChevronRight />
    </button>
    <span class="figures" data-screen>Screen {screen.screen + 1} of {screen.screenCount}</span>
    {#if screen.asksIfNone}
      <p class="grow truncate asking" role="alert">You changed no tile. Is none of these a spindle?</p>
      <button onclick={() => screen.confirm(true)}>None is a spindle <kbd aria-hidden="true">Shift Enter</kbd></button>
    {:else}
      <p class="grow truncate">
        <span class="muted">{OPENINGS[screen.fill]}</span>
        Change each wrong answer by its key or a click.
        {#if sets.length > 1}<span class="muted">A channel’s name changes it alone.</span>{/if}
      </p>
    {/if}
    <button
      class="primary figures"
      disabled={review.study.locked || screen.asksIfNone}
      onclick={() => screen.confirm()}
    >
      Confirm: {kept} of {tiles.length}
      {kept === 1 ? 'is a spindle' : 'are spindles'} <kbd aria-hidden="true">Enter</kbd>
    </button>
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

  .problem {
    display: grid;
    place-content: center;
    outline: 0;
  }

  .bar {
    padding: var(--space-1) var(--space-2);
    border-top: 1px solid var(--border);
    background: var(--surface);
  }

  .bar p {
    margin-left: var(--space-3);
  }

  .asking {
    color: var(--warning);
    font-weight: 600;
  }

  .primary kbd {
    border-color: currentColor;
    background: none;
    color: inherit;
  }
</style>
