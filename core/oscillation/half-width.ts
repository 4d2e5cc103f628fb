// The choice of m̃ by BIC (the paper's section 3.3).
import { floorPower } from './block-size.ts';
import { findChangePoints, type ChangePointSettings } from './change-points.ts';
import { fourierSums } from './fourier-sums.ts';
import { candidatePositions, highestPosition, localContrast } from './local-contrast.ts';
import { refitFrequency, withBreak, type Segmentation } from './refinement.ts';
import { fitResiduals, sumOfSquares } from './sinusoid-fit.ts';

/** Neighbouring values of m̃ give the same segments once these are refined, so the calibrated variant tries few. */
const CALIBRATED_POOL_SIZE = 7;
/** A position, an amplitude and a phase. */
const PARAMETERS_PER_CHANGE = 3;
/** Refined segmentations agree nearly but not exactly. A difference in BIC below 2 is commonly held to be no evidence. */
const CALIBRATED_TIE = 2;
/** A burst improves the fit only once both its ends are in. */
const STEPS_WITHOUT_GAIN = 2;

/** Every m̃ from n^(16/29) to n^(2/3). */
function halfWidthPool(n: number): number[] {
  const smallest = floorPower(n, 16 / 29);
  return Array.from({ length: floorPower(n, 2 / 3) - smallest + 1 }, (_, i) => smallest + i);
}

/** The middle one of those whose BIC is within `tie` of the least. */
function middleMinimiser<T extends { bic: number }>(trials: T[], tie: number): T {
  const least = Math.min(...trials.map(({ bic }) => bic));
  const minimisers = trials.filter(({ bic }) => bic <= least + tie);
  return minimisers[Math.floor((minimisers.length - 1) / 2)];
}

/** The paper's rule: run Algorithm 2 at every m̃, and judge each result by moving averages within its segments. */
export function selectHalfWidth(
  series: ArrayLike<number>,
  omega: number,
  settings: Omit<ChangePointSettings, 'halfWidth'>,
): number {
  const n = series.length;
  const trials = halfWidthPool(n).map((halfWidth) => {
    const breaks = findChangePoints(series, omega, { ...settings, halfWidth }).map(({ index }) => index);
    return {
      halfWidth,
      bic: n * Math.log(movingAverageError(series, omega, breaks) / n) + breaks.length * Math.log(n),
    };
  });
  return middleMinimiser(trials, 0).halfWidth;
}

/** The paper's SSE: of e^{iωk} X(k) about its mean over the nearest n^(2/3) samples of the same segment. */
export function movingAverageError(series: ArrayLike<number>, omega: number, breaks: readonly number[]): number {
  const { re, im } = fourierSums(series, omega);
  const longest = floorPower(series.length, 2 / 3);
  let error = 0;
  let start = 0;
  for (const end of [...breaks.toSorted((a, b) => a - b), series.length]) {
    const width = Math.min(longest, end - start);
    for (let t = start; t < end; t++) {
      const from = Math.min(Math.max(t - Math.floor(width / 2), start), end - width);
      error += (re[t + 1] - re[t] - (re[from + width] - re[from]) / width) ** 2;
      error += (im[t + 1] - im[t] - (im[from + width] - im[from]) / width) ** 2;
    }
    start = end;
  }
  return error;
}

/** A first segmentation, made without any test, and the m̃ that gave it. */
export interface Pilot extends Segmentation {
  halfWidth: number;
  bic: number;
}

/**
 * The calibrated rule: at each m̃, add the peaks of T while the BIC of the piecewise sinusoid improves. The tests play
 * no part, so choosing m̃ does not change their size. A given `halfWidth` is the only one tried.
 */
export function pilotSegmentation(series: ArrayLike<number>, omega: number, halfWidth?: number): Pilot {
  const pool = halfWidthPool(series.length);
  const spread = Array.from(
    { length: CALIBRATED_POOL_SIZE },
    (_, i) => pool[Math.round((i * (pool.length - 1)) / (CALIBRATED_POOL_SIZE - 1))],
  );
  const steady = { omega: refitFrequency(series, { omega, breaks: [] }), breaks: [] };
  const trials = (halfWidth === undefined ? spread : [halfWidth]).map((each) => bestAlongPeaks(series, steady, each));
  return middleMinimiser(trials, CALIBRATED_TIE);
}

function bestAlongPeaks(series: ArrayLike<number>, steady: Segmentation, halfWidth: number): Pilot {
  const n = series.length;
  let best: Pilot = { ...steady, halfWidth, bic: Infinity };
  for (let model = steady; ;) {
    const { omega, breaks } = model;
    const residuals = fitResiduals(series, omega, breaks);
    const bic = n * Math.log(sumOfSquares(residuals) / n) + PARAMETERS_PER_CHANGE * breaks.length * Math.log(n);
    if (bic < best.bic) best = { ...model, halfWidth, bic };
    const positions = candidatePositions(n, { halfWidth, blockSize: 0 }, breaks);
    if (positions.length === 0 || breaks.length - best.breaks.length >= STEPS_WITHOUT_GAIN) return best;
    model = withBreak(series, model, highestPosition(localContrast(residuals, omega, halfWidth), positions), halfWidth);
  }
}
