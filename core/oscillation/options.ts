// What a caller may choose, with its defaults, and the checks on it and on the series.
import { InputError } from '../model/input-error.ts';
import { VARIANTS, type Variant } from './bootstrap-test.ts';
import { floorPower } from './block-size.ts';
import type { Band } from './progressive-periodogram.ts';
import { lowestFrequency, TRENDS, type Trend } from './trend.ts';

const SHORTEST_SERIES = 50;
/** Stage 1's time grows almost as n², and the multipliers take 4 kB per point. */
export const LONGEST_SERIES = 50_000;
const MOST_REPLICATES = 100_000;
/** Replicates × points: 400 MB of multipliers. */
const MOST_MULTIPLIERS = 100_000_000;
/** The selectors take fourth powers, which must neither overflow nor vanish. */
const SPREAD_LIMITS = [1e-50, 1e50];

export interface OscillationOptions {
  /** Stage 1's level. 0.05 by default. */
  alpha?: number;
  /** Stage 2's level. 0.05 by default. */
  beta?: number;
  /** `calibrated` by default. */
  variant?: Variant;
  /** `smooth` by default, or `difference` in the paper's variant. */
  trend?: Trend;
  /** Samples per second. Adds hertz and seconds to the results. */
  rateHz?: number;
  /** The time of the first sample, which is added to every time in the results. 0 by default. */
  startSeconds?: number;
  /** The frequencies to search: in hertz if `rateHz` is given, else in radians per sample. */
  band?: Band;
  /** m. This and the next two are chosen from the data if absent. */
  blockSize?: number;
  /** m̃. */
  halfWidth?: number;
  /** m′. */
  changeBlockSize?: number;
  /** The most that one test draws. 1,000 by default. */
  replicates?: number;
  /** False draws every replicate, even once a test can no longer reject. */
  stopEarly?: boolean;
  /** 1 by default. */
  seed?: number;
}

type Optional = 'rateHz' | 'blockSize' | 'halfWidth' | 'changeBlockSize';

/** Here `band` is in radians per sample. */
export type OscillationSettings = Required<Omit<OscillationOptions, Optional>> & Pick<OscillationOptions, Optional>;

function insist(holds: boolean, cause: string, remedy: string): void {
  if (!holds) throw new InputError({ cause, remedy });
}

function checkLength(n: number): void {
  insist(n >= SHORTEST_SERIES, `The series has too few points: ${n}.`, `Give a series of at least ${SHORTEST_SERIES}.`);
  insist(
    n <= LONGEST_SERIES,
    `The series is too long: it has ${n} points, and the limit is ${LONGEST_SERIES}.`,
    'Analyse a shorter stretch, or lower the sampling rate first.',
  );
}

export function checkSeries(series: ArrayLike<number>): void {
  checkLength(series.length);
  let [least, most] = [Infinity, -Infinity];
  for (let t = 0; t < series.length; t++) {
    if (!Number.isFinite(series[t])) {
      throw new InputError({
        cause: `Point ${t + 1} is ${String(series[t])}, which is not a finite number.`,
        remedy: 'Fill in or cut off the missing values.',
      });
    }
    [least, most] = [Math.min(least, series[t]), Math.max(most, series[t])];
  }
  insist(most > least, `The series is constant: every point is ${least}.`, 'Choose a series that varies.');
  insist(
    most - least > SPREAD_LIMITS[0] && most - least < SPREAD_LIMITS[1],
    `The series' values span ${most - least}, which is too extreme to compute with.`,
    'Express them in another unit.',
  );
}

export function settingsFor(n: number, options: OscillationOptions): OscillationSettings {
  const { alpha = 0.05, beta = 0.05, variant = 'calibrated', replicates = 1000, stopEarly = true, seed = 1 } = options;
  const { trend = variant === 'paper' ? 'difference' : 'smooth', rateHz, startSeconds = 0 } = options;
  insist(VARIANTS.includes(variant), `There is no variant "${variant}".`, `Choose ${VARIANTS.join(' or ')}.`);
  insist(TRENDS.includes(trend), `There is no way "${trend}" to remove a trend.`, `Choose ${TRENDS.join(', ')}.`);
  insist(rateHz === undefined || (rateHz > 0 && rateHz < Infinity), `The rate is ${rateHz} Hz.`, 'Give one above 0.');
  insist(Number.isFinite(startSeconds), `The series starts at ${startSeconds} s.`, 'Give a finite time.');
  checkWhole('The seed', seed, 0, Number.MAX_SAFE_INTEGER);
  checkWhole('The number of replicates', replicates, 1, Math.min(MOST_REPLICATES, Math.floor(MOST_MULTIPLIERS / n)));
  checkLevel('alpha', alpha, replicates);
  checkLevel('beta', beta, replicates);
  checkTuning(n, options);
  const band = bandInRadians(options, lowestFrequency(n, trend));
  return { ...options, alpha, beta, variant, trend, band, replicates, stopEarly, seed, startSeconds };
}

function checkWhole(name: string, value: number | undefined, least: number, most: number): void {
  insist(
    value === undefined || (Number.isInteger(value) && value >= least && value <= most),
    `${name} is ${value}.`,
    `For this series, give a whole number from ${least} to ${most}.`,
  );
}

function checkLevel(name: string, level: number, replicates: number): void {
  insist(level > 0 && level < 1, `The level ${name} is ${level}.`, 'Give a level between 0 and 1, such as 0.05.');
  insist(
    level * (replicates + 1) >= 1,
    `With ${replicates} replicates, no p-value can be as small as ${name} = ${level}.`,
    `Use at least ${Math.ceil(1 / level)} replicates.`,
  );
}

/** Stage 2 needs m̃ + m′ + 2 samples either side of a position, whichever of the two is left to the data. */
function checkTuning(n: number, { blockSize, halfWidth, changeBlockSize }: OscillationOptions): void {
  const room = Math.floor(n / 2) - 2;
  checkWhole('The block size m', blockSize, 1, Math.floor(n / 2));
  checkWhole('The half-width m̃', halfWidth, 2, room - (changeBlockSize === undefined ? Math.floor(n / 8) : 1));
  checkWhole('The block size m′', changeBlockSize, 1, room - (halfWidth ?? floorPower(n, 2 / 3)));
}

function bandInRadians({ band, rateHz }: OscillationOptions, lowest: number): Band {
  if (!band) return { low: lowest, high: Math.PI };
  const [highest, unit] = rateHz === undefined ? [Math.PI, 'radians per sample'] : [rateHz / 2, 'Hz'];
  const [low, high] = [band.low, Math.min(band.high, highest)].map((edge) => (Math.PI * edge) / highest);
  insist(
    low >= 0 && high > Math.max(low, lowest),
    `The band from ${band.low} to ${band.high} ${unit} holds no frequency that can be searched.`,
    `This series allows ${((lowest * highest) / Math.PI).toPrecision(3)} to ${highest.toPrecision(3)} ${unit}.`,
  );
  return { low: Math.max(low, lowest), high: Math.min(high, Math.PI) };
}
