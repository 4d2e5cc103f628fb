// The calibrated variant's least-squares refinement of a frequency and its change points.
import { fourierSums } from './fourier-sums.ts';
import { bestSplit, fitBetween, type Sinusoid } from './sinusoid-fit.ts';

/** A piecewise sinusoid. `breaks` count the samples before each change, in the order found. */
export interface Segmentation {
  omega: number;
  breaks: number[];
}

/** As a share of the amplitude. Where there is hardly any noise, smaller differences are those of the fits' own errors. */
export const RESOLUTION = 0.005;

const SCAN_STEPS = 4;
const PARABOLA_ROUNDS = 3;
const SHORTEST_SEGMENT = 4;

export function totalEnergy(segments: readonly Sinusoid[]): number {
  return segments.reduce((total, { energy }) => total + energy, 0);
}

export function strongestOf(segments: readonly Sinusoid[]): Sinusoid {
  return segments.reduce((best, segment) => (segment.energy > best.energy ? segment : best));
}

/** The frequency near `omega` at which `objective` of the segments' fits is greatest. */
export function refitFrequency(
  series: ArrayLike<number>,
  { omega, breaks }: Segmentation,
  objective: (segments: Sinusoid[]) => number = totalEnergy,
  reach?: number,
): number {
  const sums = fourierSums(series, omega);
  const within = (candidate: number): number => Math.min(Math.max(candidate, omega / 2), Math.PI);
  const height = (candidate: number): number =>
    objective(fitBetween(fourierSums(series, within(candidate), sums), breaks));
  return within(maximise(height, omega, reach ?? mainLobe(fitBetween(sums, breaks))));
}

/** How far phase jumps can have moved the peak of F̄ from the true frequency. */
function mainLobe(segments: Sinusoid[]): number {
  const { start, end } = strongestOf(segments);
  return (2 * Math.PI) / (end - start);
}

/** A scan, then parabolas through ever closer points. */
function maximise(height: (x: number) => number, centre: number, reach: number): number {
  let step = reach / SCAN_STEPS;
  const scan = Array.from({ length: 2 * SCAN_STEPS + 1 }, (_, i) => height(centre + (i - SCAN_STEPS) * step));
  let best = centre + (scan.indexOf(Math.max(...scan)) - SCAN_STEPS) * step;
  for (let round = 0; round < PARABOLA_ROUNDS; round++) {
    step /= 4;
    const [below, at, above] = [height(best - step), height(best), height(best + step)];
    const curvature = 2 * at - below - above;
    if (curvature > 0) best += step * Math.max(-2, Math.min(2, (above - below) / (2 * curvature)));
  }
  return best;
}

/** Adds a change within `halfWidth` of `near`, judged on the samples around it, since others may not be known yet. */
export function withBreak(
  series: ArrayLike<number>,
  { omega, breaks }: Segmentation,
  near: number,
  halfWidth: number,
): Segmentation {
  const span = Math.round(1.5 * halfWidth) + SHORTEST_SEGMENT;
  const all = [...breaks, placeBreak(series, omega, breaks, near, { reach: halfWidth, span })];
  return { omega: refitFrequency(series, { omega, breaks: all }), breaks: all };
}

/** Once all changes are known, places each again between its neighbours. */
export function polishBreaks(series: ArrayLike<number>, { omega, breaks }: Segmentation, halfWidth: number): number[] {
  const placed = [...breaks];
  breaks.forEach((near, i) => {
    placed[i] = placeBreak(series, omega, placed.toSpliced(i, 1), near, { reach: halfWidth, span: Infinity });
  });
  return placed;
}

/** The best split within `reach` of `near`, fitted to the samples within `span` of it and short of any `others`. */
function placeBreak(
  series: ArrayLike<number>,
  omega: number,
  others: readonly number[],
  near: number,
  { reach, span }: { reach: number; span: number },
): number {
  const start = Math.max(0, near - span, ...others.filter((other) => other < near));
  const end = Math.min(series.length, near + span, ...others.filter((other) => other > near));
  const first = Math.max(near - reach, start + SHORTEST_SEGMENT);
  const last = Math.min(near + reach, end - SHORTEST_SEGMENT);
  return first > last ? near : bestSplit(fourierSums(series, omega), start, end, first, last);
}
