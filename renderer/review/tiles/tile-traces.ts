// The traces of a screen of tiles: each tile has a row for each of its channels, all over the same seconds.
import { groups, quantile } from 'd3-array';
import { midTime, type Timed } from '../../../core/model/events.ts';
import type { Label } from '../../../core/model/study.ts';
import { searchedBand, type ResolvedSet } from '../../../core/review/resolve-set.ts';
import type { Tile } from '../../../core/review/tiles.ts';
import { searchedCleaned } from '../../../core/spindles/detectors.ts';
import { excerptSeconds, readExcerpts, type Excerpt, type ExcerptRequest } from '../excerpt/excerpts.ts';
import type { Review } from '../review.svelte.ts';
import { TILE_CHANNELS } from './steps.ts';

/** One request for each channel, and for each tile's rows the request and the place in it. */
export interface StackRequest {
  channels: ExcerptRequest[];
  stacks: [channel: number, event: number][][];
}

/** All the searched channels, or where there are many, those on which the burst is clearest. */
export function listRows(sets: readonly ResolvedSet[], { parts }: Tile): ResolvedSet[] {
  const shown = [...new Set([...parts.map(({ set }) => set), ...sets])].slice(0, TILE_CHANNELS);
  return sets.filter((set) => shown.includes(set));
}

const tileSeconds = new WeakMap<readonly Label[], number>();

export function findTileSeconds(sets: readonly ResolvedSet[]): number {
  const each = sets.map(({ stored }) => {
    const seconds = tileSeconds.get(stored) ?? excerptSeconds(quantile(stored, 0.99, ({ duration }) => duration) ?? 0);
    tileSeconds.set(stored, seconds);
    return seconds;
  });
  return Math.max(excerptSeconds(0), ...each);
}

export function askForStacks(
  { view }: Review,
  stacks: readonly { event: Timed; rows: readonly ResolvedSet[] }[],
  seconds: number,
): StackRequest {
  const cells = stacks.flatMap(({ event, rows }, stack) => rows.map((set) => ({ set, event, stack })));
  const byChannel = groups(cells, ({ set }) => set);
  return {
    channels: byChannel.map(([set, own]) => ({
      derivation: set.derivation,
      events: own.map(({ event }) => ({ onset: event.onset, duration: event.duration })),
      seconds,
      filters: view.filters,
      // There is room for the sigma band only beneath a lone trace.
      bandHz: stacks[0].rows.length === 1 ? searchedBand(set) : null,
      cleaned: searchedCleaned(set.detection),
    })),
    stacks: stacks.map(({ rows }, stack) =>
      rows.map((row) => {
        const channel = byChannel.findIndex(([set]) => set === row);
        return [channel, byChannel[channel][1].findIndex((cell) => cell.stack === stack)];
      }),
    ),
  };
}

export async function readStacks({ study }: Review, { channels, stacks }: StackRequest): Promise<Excerpt[][]> {
  const read = await Promise.all(channels.map((request) => readExcerpts(study.id, study.record.info, request)));
  return stacks.map((rows) => rows.map(([channel, event]) => read[channel][event]));
}

/** Where an event lies across an excerpt, as CSS. */
export function placeEvent(event: Timed, centre: Timed, seconds: number): string {
  const left = 50 + (100 * (event.onset - midTime(centre))) / seconds;
  return `left: ${left}%; width: ${(100 * event.duration) / seconds}%`;
}
