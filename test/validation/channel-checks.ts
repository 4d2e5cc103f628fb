// Spot checks of simulated four-channel nights, against judging every tile. Run this file to print the table.
import { mean, median, range } from 'd3-array';
import { answerScreen, spotCheckStudy } from '../../core/calibration/checked-result.ts';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { Random } from '../../core/random.ts';
import { resolveStudy } from '../../core/review/resolve-study.ts';
import { listTiles, markTile, readTile, verdictsEdit, type Tile } from '../../core/review/tiles.ts';
import { formatPercent } from '../../core/text/numbers.ts';
import { printTable } from '../../main/cli/output.ts';
import { labelAt, labelSet, studyRecord } from '../support/studies.ts';

/** How many steps of sensitivity fainter a burst is on each channel. The last finds about a third as many as the first. */
export const CHANNELS = { 'C4-M1': 0, 'C3-M2': 0, 'F4-M1': 12, 'O2-M1': 35 };
const BURSTS = 1500;
const SECONDS_APART = 6;
/** The share of a spindle's channels on which the technician says otherwise. */
const OVERRULED = 0.04;
const WHOLE = [{ start: 0, end: BURSTS * SECONDS_APART }];
const EMPTY = studyRecord([]);

/** The channels' sets are numbered from 1. */
export function simulateChannels(seed: number) {
  const random = new Random(seed);
  const bursts = range(BURSTS).map(() => random.integer(120) - 15);
  const labelSets = Object.entries(CHANNELS).map(([channel, fainter], place) => {
    const labels = bursts.flatMap((needed, i) => {
      const minSensitivity = Math.max(0, Math.round(needed + fainter + 12 * random.normal()));
      return minSensitivity > 100 ? [] : labelAt(i + 1, SECONDS_APART * i + 1 + 0.3 * random.uniform(), minSensitivity);
    });
    const origin = { kind: 'detector', settings: { ...DEFAULT_SETTINGS, seed }, version: '0' } as const;
    return labelSet(place + 1, { origin, labels, scoredSpans: WHOLE, derivation: { channel, references: [] } });
  });
  return {
    ...EMPTY,
    info: { ...EMPTY.info, segments: WHOLE },
    hypnogram: [{ ...WHOLE[0], stage: 'N2' as const }],
    resultIds: labelSets.map(({ id }) => id),
    labelSets,
  };
}

export function withEdits(record, ...edits) {
  const logged = edits.map((edit, i) => ({ id: record.edits.length + i + 1, author: '', at: '', edit }));
  return { ...record, edits: [...record.edits, ...logged] };
}

/** A technician who accepts about what sensitivity `standard` keeps, and always says the same of one tile. */
export function judgeAs(standard: number, seed = 0) {
  return (tile: Tile) => {
    const { id, minSensitivity } = tile.parts[0].label;
    const random = new Random(seed, id);
    const isSpindle = minSensitivity < standard + 15 * random.normal();
    return markTile(
      tile,
      tile.parts.map(({ found }) => isSpindle && found !== random.uniform() < OVERRULED),
    );
  };
}

/** The record with all that its spot check still needs answered. */
export function withSpotCheck(record, judge: ReturnType<typeof judgeAs>) {
  const check = spotCheckStudy(resolveStudy(record))!;
  const marks = check.draw.due.flatMap(({ burst }) => judge(readTile(check.sets, burst)!));
  return withEdits(record, answerScreen(check, check.draw.due, marks));
}

/** For each channel: the mean and median error as shares of the truth, the interval's arm, and how often it holds. */
export function tryChannelChecks(standard: number, nights: number) {
  const trials = range(nights).map((seed) => {
    const [record, judge] = [simulateChannels(seed), judgeAs(standard, seed)];
    const all = verdictsEdit('C4-M1', listTiles(resolveStudy(record).results).flatMap(judge));
    const { results } = resolveStudy(withEdits(record, all));
    return spotCheckStudy(resolveStudy(withSpotCheck(record, judge)))!.channels.map(({ estimate }, place) => {
      const truth = results[place].spindles.length;
      const [low, high] = estimate!.interval.map((density) => (density * WHOLE[0].end) / 60);
      return {
        error: estimate!.count / truth - 1,
        arm: (high - low) / 2 / truth,
        holds: low <= truth && truth <= high,
      };
    });
  });
  return Object.keys(CHANNELS).map((channel, place) => {
    const own = trials.map((night) => night[place]);
    return {
      channel,
      bias: mean(own, ({ error }) => error)!,
      error: median(own, ({ error }) => Math.abs(error))!,
      arm: median(own, ({ arm }) => arm)!,
      coverage: mean(own, ({ holds }) => Number(holds))!,
    };
  });
}

if (process.argv[1] === import.meta.filename) {
  const NIGHTS = 400;
  console.log(`Spot checks of 100 tiles, on ${NIGHTS} simulated nights of ${BURSTS} bursts for each technician`);
  printTable(
    ['Technician’s standard', 'Channel', 'Mean error', 'Median error', 'Interval, either way', 'Coverage'],
    [25, 50, 75].flatMap((standard) =>
      tryChannelChecks(standard, NIGHTS).map(({ channel, bias, error, arm, coverage }) => [
        standard,
        channel,
        ...[bias, error, arm, coverage].map((share) => formatPercent(share, 1)),
      ]),
    ),
  );
}
