// The paper's Algorithm 2 with fixed tuning.
import { bootstrapTest, type TestResult, type TestSettings, type Variant } from './bootstrap-test.ts';
import {
  candidatePositions,
  contrastBootstrap,
  highestPosition,
  localContrast,
  type ContrastTuning,
} from './local-contrast.ts';
import { fitResiduals } from './sinusoid-fit.ts';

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

/** Every significant change, in the order found. */
export function findChangePoints(
  series: ArrayLike<number>,
  omega: number,
  settings: ChangePointSettings,
): ChangePointTest[] {
  const changes: ChangePointTest[] = [];
  for (;;) {
    const found = changes.map(({ index }) => index);
    const next = testNextChange(series, omega, found, settings);
    if (!next?.significant) return changes;
    changes.push(next);
  }
}
