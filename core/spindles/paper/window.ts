// Algorithms 1 and 2 on one window of the differenced EEG. test/validation/other-detectors.md says how this
// departs from the paper's EEG example. Positions count samples at `RATE_HZ` from the recording's start.
import type { Span } from '../../model/spans.ts';
import type { Detection } from '../../model/spindle.ts';
import type { TestSettings } from '../../oscillation/bootstrap-test.ts';
import { searchChanges } from '../../oscillation/change-points.ts';
import { fourierSums } from '../../oscillation/fourier-sums.ts';
import { fitSinusoid } from '../../oscillation/sinusoid-fit.ts';
import type { SampleRange } from '../../signal/samples.ts';
import { multipliersFor, storedTest } from '../bootstrap.ts';
import { stage2Run, testBand, type Change, type TestedOscillation } from '../two-stage/stages.ts';
import { whitened, type BandTrace } from '../two-stage/trace.ts';
import { RATE_HZ, toHz, TUNING } from '../two-stage/tuning.ts';

/** α and β: half of those in the paper's example, because the windows overlap. */
export const LEVEL = 0.05;
/** m̃ + 1: the example's 0.56 s. */
export const SIDE = 28;
/** Half a block, which gives nearly the same bootstrap in half the time. */
const BLOCK_STRIDE = 2;

export interface WindowTest {
  window: SampleRange;
  /** Algorithm 1's first step. Its exclusion zone covers the band, so there is no second. */
  oscillation: TestedOscillation;
}

/** A rise of the rhythm, and the fall that follows it. */
export interface Episode extends WindowTest {
  start: Change;
  end: Change;
}

/** Stage 1. */
export function testWindow(trace: BandTrace, window: SampleRange, seed: number): WindowTest {
  const series = whitened(trace, window.from, window.to);
  return { window, oscillation: testBand(series, trace.bandHz, testSettings(seed), BLOCK_STRIDE) };
}

/** Stage 2: every step of Algorithm 2, with the one that ended it. */
export function testChanges(trace: BandTrace, { window, oscillation: { omega } }: WindowTest, seed: number): Change[] {
  const { from, to } = stage2Run({ window, side: SIDE });
  const series = whitened(trace, from, to);
  const tuning = { halfWidth: SIDE - 1, blockSize: TUNING.blockSamples - 1, variant: 'paper' } as const;
  const { changes, lastTest } = searchChanges(series, omega, { ...testSettings(seed), ...tuning });
  const sums = fourierSums(series, omega);
  const energyFrom = (index: number): number => fitSinusoid(sums, index, index + SIDE).energy;
  return (lastTest ? [...changes, lastTest] : changes).map(({ index, ...test }) => ({
    ...test,
    position: from + index,
    rising: energyFrom(index) > energyFrom(index - SIDE),
  }));
}

/** In order of time. */
export function findEpisodes(test: WindowTest, tested: readonly Change[]): Episode[] {
  const changes = tested.filter(({ significant }) => significant).sort((a, b) => a.position - b.position);
  return changes
    .slice(1)
    .flatMap((end, i) => (changes[i].rising && !end.rising ? { ...test, start: changes[i], end } : []));
}

export function toDetection({ window, oscillation, start, end }: Episode): Detection {
  return {
    onset: start.position / RATE_HZ,
    duration: (end.position - start.position) / RATE_HZ,
    minSensitivity: 0,
    evidence: {
      frequencyHz: toHz(oscillation.omega),
      oscillation: storedTest(oscillation),
      start: storedTest(start),
      end: storedTest(end),
      window: inSeconds(window),
      salience: null,
      backgroundUv: null,
    },
  };
}

export function inSeconds({ from, to }: SampleRange): Span {
  return { start: from / RATE_HZ, end: to / RATE_HZ };
}

function testSettings(seed: number): TestSettings {
  return { level: LEVEL, replicates: TUNING.replicates, multipliers: multipliersFor(seed), stopEarly: true };
}
