// The paper's Algorithm 2 with fixed tuning.
import { bootstrapTest, type TestResult, type TestSettings, type Variant } from './bootstrap-test.ts';
import {
  candidatePositions,
  contrastBootstrap,
  highestPosition,
  localContrast,
  type ContrastTuning,
} from './local-contrast.ts';
import { polishBreaks, refitFrequency, RESOLUTION, withBreak, type Segmentation } from './refinement.ts';
import { fitResiduals, sumOfSquares } from './sinusoid-fit.ts';

export interface ChangePointSettings extends ContrastTuning, TestSettings {
  variant: Variant;
}

export interface ChangePointTest extends TestResult {
  /** The number of samples before the change. */
  index: number;
}

/** One step: tests the highest T(i) away from the change points `found` so far. Null if no position is left. */
export function testNextChange(
  series: ArrayLike<number>,
  omega: number,
  found: readonly number[],
  settings: ChangePointSettings,
): ChangePointTest | null {
  const positions = candidatePositions(series.length, settings, found);
  if (positions.length === 0) return null;
  // An oscillation left in the series leaks through its mirror image at −ω, into T and far more into the short blocks.
  const without = (breaks: readonly number[]): ArrayLike<number> =>
    settings.variant === 'paper' ? series : fitResiduals(series, omega, breaks);
  const curve = localContrast(without(found), omega, settings.halfWidth);
  const index = highestPosition(curve, positions);
  const bootstrap = contrastBootstrap(without([...found, index]), omega, settings, positions);
  return { index, ...bootstrapTest(curve[index], bootstrap, settings) };
}

export interface ChangeSearch {
  /** As given, or refitted by the calibrated variant. */
  omega: number;
  /** The significant changes, in the order found. */
  changes: ChangePointTest[];
  /** The test that ended the search; null if there was nothing left to test. */
  lastTest: ChangePointTest | null;
}

export function searchChanges(series: ArrayLike<number>, omega: number, settings: ChangePointSettings): ChangeSearch {
  const refined = settings.variant === 'calibrated';
  let model: Segmentation = { omega: refined ? refitFrequency(series, { omega, breaks: [] }) : omega, breaks: [] };
  const tests: ChangePointTest[] = [];
  // A jump of size A gives T = A √(m̃ / 8), and a steady amplitude A gives a mean square of A² / 2.
  const faintest = refined
    ? RESOLUTION * Math.sqrt((sumOfSquares(series) * settings.halfWidth) / (4 * series.length))
    : 0;
  const step = (): ChangePointTest | null => {
    const test = testNextChange(series, model.omega, model.breaks, settings);
    return test && test.statistic > faintest ? test : null;
  };
  let next = step();
  while (next?.significant) {
    tests.push(next);
    model = refined
      ? withBreak(series, model, next.index, settings.halfWidth)
      : { omega, breaks: [...model.breaks, next.index] };
    next = step();
  }
  const breaks = refined ? polishBreaks(series, model, settings) : model.breaks;
  return { omega: model.omega, changes: tests.map((test, i) => ({ ...test, index: breaks[i] })), lastTest: next };
}

/** Every significant change, in the order found. */
export function findChangePoints(
  series: ArrayLike<number>,
  omega: number,
  settings: ChangePointSettings,
): ChangePointTest[] {
  return searchChanges(series, omega, settings).changes;
}
