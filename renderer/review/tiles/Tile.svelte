<!-- @component One burst on its channels, with the answer that confirming the screen would save. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import X from '@lucide/svelte/icons/x';
  import { midTime } from '../../../core/model/events.ts';
  import { stageAt } from '../../../core/model/stages.ts';
  import type { Tile } from '../../../core/review/tiles.ts';
  import { formatNumber } from '../../../core/text/numbers.ts';
  import { formatClock } from '../../../core/text/times.ts';
  import ExcerptCanvas from '../excerpt/ExcerptCanvas.svelte';
  import type { Excerpt } from '../excerpt/excerpts.ts';
  import type { Review } from '../review.svelte.ts';
  import { flipChannel, flipTile, openTile } from './tile-keys.ts';
  import type { TileScreen } from './tile-screen.svelte.ts';
  import { listRows, placeEvent } from './tile-traces.ts';

  interface Props {
    review: Review;
    screen: TileScreen;
    tile: Tile;
    place: number;
    seconds: number;
    excerpts: Excerpt[] | undefined;
  }

  const { review, screen, tile, place, seconds, excerpts }: Props = $props();
  const { info, namedStages } = $derived(review.study.resolved);
  const { label } = $derived(tile.parts[0]);
  const counting = $derived(tile.parts.filter((part) => screen.counts(tile, part)));
  const rows = $derived(listRows(screen.sets, tile));
  const hidden = $derived(counting.filter(({ set }) => !rows.includes(set)).length);
  const stage = $derived(stageAt(namedStages, midTime(label)));
  const hz = $derived(label.measures?.frequencyHz);

  function onclick({ shiftKey, target }: MouseEvent): void {
    const row = target instanceof HTMLElement ? target.dataset.row : undefined;
    if (shiftKey) openTile(screen, place);
    else if (row) flipChannel(review, screen, place, Number(row));
    else flipTile(review, screen, place);
  }

  function oncontextmenu(event: MouseEvent): void {
    event.preventDefault();
    openTile(screen, place);
  }
</script>

<button
  class:current={screen.cursor === place}
  tabindex="-1"
  title="{formatClock(info.start, label.onset)}{stage && stage !== 'estimated' ? `, ${stage}` : ''}"
  aria-keyshortcuts={screen.keys[place]}
  data-tone={counting.length > 0 ? 'success' : 'danger'}
  data-answer={counting.length > 0}
  data-tile={label.onset}
  {onclick}
  onpointermove={() => (screen.cursor = place)}
  {oncontextmenu}
>
  <span class="row head">
    <kbd>{screen.keys[place]}</kbd>
    <strong class="row grow">
      <span class="yes"><Check /></span><span class="no"><X /></span>
      {counting.length > 0 ? 'Spindle' : 'No spindle'}{hidden > 0 ? `, +${hidden}` : ''}
    </strong>
    <span>
      {screen.isSaved(tile) ? 'saved' : `${formatNumber(label.duration, 1)} s${hz ? ` ${formatNumber(hz, 1)} Hz` : ''}`}
    </span>
  </span>
  <span class="plot">
    {#each rows as set, row (row)}
      {@const part = tile.parts.find((one) => one.set === set)}
      {@const counts = !!part && counting.includes(part)}
      <span class="channel" class:counts data-counts={counts}>
        {#if part && (counts || part.found)}<span class="span" style={placeEvent(part.label, label, seconds)}
          ></span>{/if}
        {#if rows.length > 1}<span class="name" data-row={row}>{set.channel}</span>{/if}
      </span>
    {/each}
    <ExcerptCanvas {review} {excerpts} scaled={place === 0} shaded={false} />
  </span>
</button>

<style>
  button {
    --paper: var(--surface);
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    place-items: stretch;
    gap: 0;
    height: auto;
    padding: 0;
    overflow: hidden;
    border-color: var(--success);
    background: var(--paper);
    color: var(--muted);
    font-size: var(--text-xs);
    font-weight: 400;
    text-align: left;
    contain: strict;
  }

  [data-answer='false'] {
    --paper: var(--well);
    border-color: var(--border-strong);
  }

  [data-answer='false'] .yes,
  [data-answer='true'] .no {
    display: none;
  }

  .current {
    outline: 2px solid var(--text);
    outline-offset: -1px;
  }

  .head {
    gap: var(--space-1);
    padding: 1px var(--space-1) 1px 1px;
    background: var(--tone-soft);

    :global(svg) {
      display: block;
      width: 13px;
      height: 13px;
      stroke-width: 3;
    }
  }

  kbd {
    font-weight: 700;
  }

  strong {
    gap: 2px;
    overflow: hidden;
    color: var(--tone);
  }

  .plot {
    position: relative;
    display: grid;
    grid-auto-rows: 1fr;
  }

  .channel {
    position: relative;
  }

  .span {
    position: absolute;
    inset-block: 1px;
    background: color-mix(in srgb, var(--text) 9%, transparent);
  }

  .counts .span {
    background: color-mix(in srgb, var(--success) 16%, transparent);
  }

  .name {
    position: absolute;
    z-index: 1;
    padding: 1px 3px;
    background: var(--paper);
    font-size: 10px;
    line-height: 1;

    &:hover {
      text-decoration: underline;
    }
  }

  .counts .name {
    color: var(--success);
    font-weight: 600;
  }
</style>
