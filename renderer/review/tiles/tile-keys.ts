import { SCALES } from '../display.ts';
import { stepped } from '../paging.ts';
import type { Review } from '../review.svelte.ts';
import { TILE_COLUMNS } from './steps.ts';
import type { TileScreen } from './tile-screen.svelte.ts';
import { listRows } from './tile-traces.ts';

const ARROWS: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -TILE_COLUMNS,
  ArrowDown: TILE_COLUMNS,
};
const TURNS: Partial<Record<string, number>> = { PageUp: -1, PageDown: 1, Home: -Infinity, End: Infinity };

export function flipTile(review: Review, screen: TileScreen, place: number): void {
  if (place >= screen.tiles.length) return;
  screen.cursor = place;
  if (review.mayEdit()) screen.flip(screen.tiles[place]);
}

/** `row` counts the tile's traces from the top. */
export function flipChannel(review: Review, screen: TileScreen, place: number, row: number): void {
  const tile = screen.tiles.at(place);
  const set = tile && listRows(screen.sets, tile).at(row);
  if (!set || !review.mayEdit()) return;
  const part = tile.parts.find((one) => one.set === set);
  if (part) screen.flipPart(tile, part);
  else review.status = `The detector offers nothing here on ${set.channel}. To add a spindle, draw it in its epoch.`;
}

export function openTile(screen: TileScreen, place: number): void {
  if (place >= screen.tiles.length) return;
  screen.cursor = place;
  screen.open(screen.tiles[place]);
}

/** What a key does among tiles, if anything. `once` keeps a key that is held down from judging what nobody saw. */
export function findTileAction(
  review: Review,
  screen: TileScreen,
  chord: string,
): { act(): unknown; once?: true } | undefined {
  const [steps, turn] = [ARROWS[chord], TURNS[chord]];
  if (turn) return { act: () => (screen.screen += turn) };
  if (screen.tiles.length === 0) return undefined;
  const place = screen.keys.indexOf(chord.replace(/^Shift\+/, ''));
  const row = /^[1-4]$/.exec(chord)?.[0];
  if (place >= 0 && chord.startsWith('Shift+')) return { act: () => openTile(screen, place), once: true };
  if (place >= 0) return { act: () => flipTile(review, screen, place), once: true };
  if (row) return { act: () => flipChannel(review, screen, screen.cursor, Number(row) - 1), once: true };
  if (steps) return { act: () => screen.tiles[screen.cursor + steps] && (screen.cursor += steps) };
  if (chord === 'Enter' || chord === 'Shift+Enter') return { act: () => screen.confirm(chord !== 'Enter'), once: true };
  if (chord === 'Space') return { act: () => openTile(screen, screen.cursor), once: true };
  if (chord === 'Delete' || chord === 'Backspace')
    return { act: () => flipTile(review, screen, screen.cursor), once: true };
  if (chord !== '+' && chord !== '-') return undefined;
  const excerptScale = stepped(SCALES, review.view.excerptScale, chord === '+' ? -1 : 1);
  return { act: () => review.display.change({ excerptScale }) };
}
