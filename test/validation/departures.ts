// What each departure from the paper's text does: the same series with and without it, at α = β = 0.05.
// The noise is M1 to M4 at random.
import { calibratedBlockSize, selectBlockSize, selectChangeBlockSize } from '../../core/oscillation/block-size.ts';
import { bootstrapTest, type Variant } from '../../core/oscillation/bootstrap-test.ts';
import { findChangePoints } from '../../core/oscillation/change-points.ts';
import { pilotSegmentation, selectHalfWidth } from '../../core/oscillation/half-width.ts';
import {
  candidatePositions,
  contrastBootstrap,
  highestPosition,
  localContrast,
} from '../../core/oscillation/local-contrast.ts';
import { frequencyGrid } from '../../core/oscillation/progressive-periodogram.ts';
import { fitResiduals } from '../../core/oscillation/sinusoid-fit.ts';
import { removeTrend } from '../../core/oscillation/trend.ts';
import { burstAccuracy } from './accuracy.ts';
import {
  FLAT,
  fullBand,
  MODELS,
  near,
  peakNear,
  POWER_OMEGA,
  RAMP,
  SHORT_BURSTS,
  simulate,
  SLOW_OMEGA,
  SLOW_TONE,
  stageOne,
  stageTwo,
  testSettings,
  weakTone,
} from './designs.ts';
import type { Draw, Experiment } from './experiment.ts';

const CASES = ['Without', 'With'];
const LEVEL = { level: 0.05 };
/** The literal variant is slow, so it gets fewer. */
const QUICK = { ...LEVEL, replicates: 199 };

function anyNoise(mean: Parameters<typeof simulate>[0], n: number, draw: Draw): Float64Array {
  return simulate(mean, MODELS[draw.random.integer(MODELS.length)], n, draw);
}

export const stageOneDepartures: Experiment = {
  name: 'departures1',
  title: 'Departures in stage 1',
  cases: CASES,
  paired: true,
  repetitions: 500,
  measures: [
    { label: 'Smooth trend, against none removed: false alarms in table 1' },
    { label: 'Smooth trend, against differences: power at A = 0.45' },
    { label: 'Longer blocks: false alarms in noise' },
    { label: 'Blocks every m / 2: false alarms in noise' },
    { label: 'Found tones subtracted: amplitude 1 found beside 100' },
  ],
  trial: (departed, draw) => {
    const variant: Variant = departed ? 'calibrated' : 'paper';
    const noise = anyNoise(FLAT, 500, draw);
    const block = (select: typeof selectBlockSize): number =>
      select(removeTrend(noise, 'smooth'), frequencyGrid(500, fullBand(500)));
    const found = (...args: Parameters<typeof stageOne>) => stageOne(...args).filter(({ significant }) => significant);
    const unequal = anyNoise((k) => 100 * Math.cos(k) + Math.cos(2 * k), 500, draw);
    return [
      found(anyNoise(RAMP, 500, draw), draw, { ...QUICK, trend: departed ? 'smooth' : 'none' }).length > 0,
      !!near(
        found(anyNoise(weakTone(0.45), 1000, draw), draw, { ...QUICK, trend: departed ? 'smooth' : 'difference' }),
        POWER_OMEGA,
      ),
      found(noise, draw, { ...QUICK, blockSize: block(departed ? calibratedBlockSize : selectBlockSize) }).length > 0,
      found(noise, draw, { ...QUICK, variant, blockSize: block(calibratedBlockSize) }).length > 0,
      !!near(found(unequal, draw, { ...QUICK, variant }), 2),
    ];
  },
};

/** Stage 2's first test on a steady tone, with m̃ = 46 and m′ = 8, and with only the departures named. */
function falseChange(
  series: Float64Array,
  draw: Draw,
  departures: { contrast: boolean; bootstrap: boolean; divisor: boolean },
): boolean {
  const omega = peakNear(series, SLOW_OMEGA);
  const residuals = fitResiduals(series, omega, []);
  const tuning = { halfWidth: 46, blockSize: 8, variant: departures.divisor ? 'calibrated' : 'paper' } as const;
  const positions = candidatePositions(series.length, tuning);
  const curve = localContrast(departures.contrast ? residuals : series, omega, tuning.halfWidth);
  const bootstrap = contrastBootstrap(departures.bootstrap ? residuals : series, omega, tuning, positions);
  return bootstrapTest(curve[highestPosition(curve, positions)], bootstrap, { ...testSettings(draw), ...LEVEL })
    .significant;
}

export const stageTwoDepartures: Experiment = {
  name: 'departures2',
  title: 'Departures in stage 2',
  cases: CASES,
  paired: true,
  repetitions: 500,
  measures: [
    { label: 'Bootstrap of residuals: false changes in table 2' },
    { label: 'T of residuals: false changes at amplitude 20' },
    { label: 'Divisor 2(m′ + 1): false changes in table 2' },
    { label: 'm′ within bounds: false changes at ω = 2.39' },
    { label: 'Other tones subtracted: a stop found beside amplitude 20' },
    { label: 'BIC apart from the tests: false changes in table 2' },
  ],
  trial: (departed, draw) => {
    const tone = anyNoise(SLOW_TONE, 500, draw);
    const all = { contrast: true, bootstrap: true, divisor: true };
    const fast = anyNoise((k) => 2 * Math.sin(2.39 * k), 500, draw);
    const blockSize = departed ? undefined : selectChangeBlockSize(fitResiduals(fast, 2.39, []), 2.39);
    const beside = anyNoise((k) => 20 * Math.cos(k) + (k <= 250 ? 2 * Math.cos(2 * k) : 0), 500, draw);
    const [weak] = stageTwo(beside, departed ? [2, 1] : [2], draw, LEVEL);
    const strong = anyNoise((k, n) => 10 * SLOW_TONE(k, n), 500, draw);
    return [
      falseChange(tone, draw, { ...all, bootstrap: departed === 1 }),
      falseChange(strong, draw, { ...all, contrast: departed === 1 }),
      falseChange(tone, draw, { ...all, divisor: departed === 1 }),
      stageTwo(fast, [2.39], draw, { ...LEVEL, blockSize })[0].changes.length > 0,
      weak.changes.some(({ index }) => Math.abs(index - 250) < 20),
      falseChangeAfterBic(tone, departed === 1, draw),
    ];
  },
};

function falseChangeAfterBic(series: Float64Array, departed: boolean, draw: Draw): boolean {
  const settings = { ...testSettings(draw), ...QUICK, variant: 'calibrated' as const, blockSize: 8 };
  const peak = peakNear(series, SLOW_OMEGA);
  const halfWidth = departed ? pilotSegmentation(series, peak).halfWidth : selectHalfWidth(series, peak, settings);
  return findChangePoints(series, peak, { ...settings, halfWidth }).length > 0;
}

export const variants: Experiment = {
  name: 'variants',
  title: 'The two variants on the bursts of tables 4 and 5',
  cases: ['To the letter', 'Calibrated'],
  paired: true,
  repetitions: 100,
  measures: [
    'Two frequencies',
    'MSE of ω₁',
    'Four changes at ω₁',
    'MSE of b₁,₁',
    'MSE of b₁,₂',
    'MSE of b₁,₃',
    'MSE of b₁,₄',
    'MSE of ω₂',
    'Two changes at ω₂',
    'MSE of b₂,₁',
    'MSE of b₂,₂',
  ].map((label) => ({ label })),
  trial: (departed, draw) => {
    const options = departed ? {} : ({ variant: 'paper', trend: 'none' } as const);
    return burstAccuracy(anyNoise(SHORT_BURSTS, 1000, draw), {
      ...options,
      replicates: QUICK.replicates,
      seed: draw.seed,
    });
  },
};
