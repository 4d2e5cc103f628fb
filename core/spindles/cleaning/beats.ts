// Finds the heart's beats in the EEG itself. No shape is assumed: the beats' mean is matched against the signal, the
// likeliest train of matches gives a better mean, and so on. Positions count samples of the chunk.
import { copyFloats, newFloats } from '../../scratch.ts';
import { mean, median } from '../../signal/statistics.ts';
import { correlateCentred, difference, findPeaks, hann, likeliestTrain } from '../../signal/vectors.ts';
import { ANALYSIS_RATE_HZ } from '../chunks.ts';
import { fineSpectrum } from './fine-spectrum.ts';
import { levellingTaps, PULSE_BLOCK, type Pulse } from './pulse.ts';
import { meanShape, subtractBeats, type Beat } from './beat-shape.ts';

/** Samples on each side of a beat that hold its QRS complex. */
const QRS_REACH = 10;
/** A wide QRS complex is far from the first guess at its shape, so a steady pulse is given more rounds. */
const ROUNDS = { all: 5, ofGraceIfSteady: 3 };
/** Half a spindle's cycle, which is how far a spindle can shift a beat's estimated time. */
const REFINING_REACH = 4;
const [SHORTEST_INTERVAL, LONGEST_INTERVAL] = [0.27 * ANALYSIS_RATE_HZ, 2 * ANALYSIS_RATE_HZ].map(Math.round);
/** The log odds against a train's beginning, or going on after beats that could not be seen. */
const BREAK_COST = 9;
/** The share of intervals that are premature, late or at another rate. */
const ODD_SHARE = 0.05;
/** The spread of the intervals' logarithm: before any is known, where there is no steady rate, and its minimum. */
const SPREAD = { first: 0.1, irregular: 0.35, least: 0.04 };
const FEWEST_BEATS = 20;
/** A share of the recorded time. Sharp waves that come in short runs are not heartbeats. */
const LEAST_COVER = 0.25;
/** A beat's match, in standard deviations of the EEG's. A train of lower ones may be the EEG's own waves. */
const LEAST_HEIGHT = 2.5;

/** A windowed sinc that passes 10 to 16 Hz. */
const SIGMA_TAPS = hann(61).map((taper, i, { length }) => {
  const angle = (2 * Math.PI * (i - (length >> 1))) / ANALYSIS_RATE_HZ || 1e-9;
  return (taper * (length + 1) * (Math.sin(16 * angle) - Math.sin(10 * angle))) / (angle * ANALYSIS_RATE_HZ);
});
const SIGMA_SMOOTHING = hann(101);
/** A multiple of the band's usual power. */
const LOUD_SIGMA = 1.5;

interface Rate {
  period: number;
  spread: number;
}

/** Null if the beats cannot be told from the EEG's own waves. */
export function findBeats(pulse: Pulse): Beat[] | null {
  const { loudness, period } = pulse;
  const { level, kept } = withoutSpindles(pulse.level);
  const usual = findUsual(loudness, 16);
  const trust = (at: number): number => Math.min(usual / loudness[Math.floor(at / PULSE_BLOCK)], 1);
  let rate: Rate = period
    ? { period, spread: SPREAD.first }
    : { period: 0.75 * ANALYSIS_RATE_HZ, spread: SPREAD.irregular };
  let shape: ArrayLike<number> = [polarity(level, usual)];
  let [beats, height]: [Beat[], number] = [[], 3];
  for (let round = 0; round < ROUNDS.all; round++) {
    const match = correlateCentred(level, shape);
    const noise = deviationBetween(match, beats);
    if (round > 0) height = median(beats.map(({ at }) => match[Math.round(at)])) / noise;
    const odds = (at: number): number => trust(at) * height * (match[at] / noise - height / 2);
    const peaks = findPeaks(match.subarray(0, 1 - PULSE_BLOCK), (noise * height) / 5);
    const train = likeliestTrain(peaks, peaks.map(odds), tabulateIntervals(rate), SHORTEST_INTERVAL, BREAK_COST);
    if (train.length < FEWEST_BEATS) return null;
    beats = train.map((at) => placeBeat(match, at, trust(at) * kept[at]));
    height = median(beats.map(({ size }) => size)) / noise;
    if (round >= (period ? ROUNDS.ofGraceIfSteady : 1) && height < LEAST_HEIGHT) return null;
    rate = measureRate(train);
    if (round < ROUNDS.all - 1) shape = meanShape(level, beats, QRS_REACH, QRS_REACH);
    else beats = withSizesShrunk(beats, noise);
  }
  const recorded = PULSE_BLOCK * loudness.filter((value) => value > 0).length;
  const regular = beats.filter(({ at }, i) => at - beats[i - 1]?.at < LONGEST_INTERVAL);
  return regular.length * rate.period >= LEAST_COVER * recorded ? beats : null;
}

/**
 * Places the beats again, given what their first subtraction left. A large heartbeat hides the spindles, and colours
 * the spectrum that was levelled, so some beats were fitted to a spindle's waves.
 */
export function refineBeats(values: Float32Array, beats: Beat[]): Beat[] {
  const rest = copyFloats(values);
  subtractBeats(rest, beats);
  const slope = difference(rest);
  const spectrum = fineSpectrum(slope);
  if (!spectrum) return beats;
  const taps = levellingTaps(spectrum.usual);
  const without = correlateCentred(slope, taps);
  const { level: quiet, kept } = withoutSpindles(without);
  const level = correlateCentred(difference(values), taps);
  for (let i = 0; i < level.length; i++) level[i] += quiet[i] - without[i];
  const shape = meanShape(level, beats, QRS_REACH, QRS_REACH);
  const match = correlateCentred(level, shape);
  const placed = beats.flatMap(({ at }) => {
    let top = Math.round(at);
    for (let i = Math.round(at) - REFINING_REACH; i <= at + REFINING_REACH; i++) if (match[i] > match[top]) top = i;
    return match[top] > match[top - 1] && match[top] >= match[top + 1] ? placeBeat(match, top, kept[top]) : [];
  });
  if (placed.length < FEWEST_BEATS) return beats;
  return withSizesShrunk(placed, deviationBetween(correlateCentred(quiet, shape), []));
}

/**
 * Turns the sigma band down wherever it is louder than usual. Otherwise the beats would be fitted to a spindle's own
 * waves, and take some of it with them. `kept` is the share of that band which is left at each sample.
 */
function withoutSpindles(level: Float32Array): { level: Float32Array; kept: Float32Array } {
  const sigma = correlateCentred(level, SIGMA_TAPS);
  const squares = newFloats(sigma.length);
  for (let i = 0; i < sigma.length; i++) squares[i] = sigma[i] * sigma[i];
  const power = correlateCentred(squares, SIGMA_SMOOTHING);
  const most = LOUD_SIGMA * findUsual(power, 64);
  const [quiet, kept] = [copyFloats(level), squares.fill(1)];
  for (let i = 0; i < power.length; i++) {
    if (!(power[i] > most)) continue;
    kept[i] = most / power[i];
    quiet[i] -= (1 - kept[i]) * sigma[i];
  }
  return { level: quiet, kept };
}

/** The median of every `step`-th value, but for the zeros of gaps. */
function findUsual(values: Float32Array, step: number): number {
  const some: number[] = [];
  for (let i = 0; i < values.length; i += step) if (values[i] > 0) some.push(values[i]);
  return median(some);
}

/** The side to which the signal's larger excursions go. */
function polarity(level: Float32Array, usual: number): number {
  let sum = 0;
  for (let i = 0, most = 5 * Math.sqrt(usual); i < level.length; i++)
    if (Math.abs(level[i]) < most) sum += level[i] * level[i] * level[i];
  return sum < 0 ? -1 : 1;
}

/** Robust, and away from the beats, which fill much of the time when the heart is fast. */
function deviationBetween(match: Float32Array, beats: readonly Beat[]): number {
  const sizes: number[] = [];
  for (let i = 0, next = 0; i < match.length; i += 11) {
    while (next < beats.length && beats[next].at < i - QRS_REACH) next++;
    if (match[i] !== 0 && !(beats[next]?.at < i + QRS_REACH)) sizes.push(Math.abs(match[i]));
  }
  return median(sizes) / 0.6745;
}

/** The log chance that the next beat comes within a sample of each interval. */
function tabulateIntervals({ period, spread }: Rate): Float64Array {
  return Float64Array.from({ length: LONGEST_INTERVAL + 1 }, (_, interval) => {
    const density = (width: number): number =>
      Math.exp(-0.5 * (Math.log(interval / period) / width) ** 2) / (width * interval * Math.sqrt(2 * Math.PI));
    return Math.log(2 * ((1 - ODD_SHARE) * density(spread) + ODD_SHARE * density(SPREAD.irregular)));
  });
}

function measureRate(train: readonly number[]): Rate {
  const intervals = train.slice(1).map((at, i) => at - train[i]);
  const period = median(intervals);
  const spread = median(intervals.map((interval) => Math.abs(Math.log(interval / period)))) / 0.6745;
  return { period, spread: Math.min(Math.max(spread, SPREAD.least), SPREAD.irregular) };
}

/** At the top of the parabola through the peak and its neighbours. */
function placeBeat(match: Float32Array, at: number, trust: number): Beat {
  const slope = (match[at + 1] - match[at - 1]) / 2;
  const shift = slope / (2 * match[at] - match[at - 1] - match[at + 1]);
  return { at: at + shift, size: match[at] + (slope * shift) / 2, trust };
}

/** Beats swell with the breath. Of each one's departure from the usual size, this keeps the share that is not noise. */
function withSizesShrunk(beats: readonly Beat[], noise: number): Beat[] {
  const usual = median(beats.map(({ size }) => size));
  const departures = beats.map(({ size }) => Math.min(Math.max(size / usual - 1, -0.5), 0.5));
  const chance = (noise / usual) ** 2;
  const real = Math.max(mean(departures.map((departure) => departure ** 2)) - chance, 0);
  return beats.map((beat, i) => ({ ...beat, size: 1 + (departures[i] * real) / (real + chance / beat.trust) }));
}
