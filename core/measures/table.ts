// Every measure of a channel, once. The report, the exported tables, Cohort, Patients and the terminal are drawn from
// these, so a new one takes only its entry here.
import { deviation, mean } from 'd3-array';
import type { Timed } from '../model/events.ts';
import type { Measures } from '../model/spindle.ts';
import { countInterval, type Interval } from '../scoring/intervals.ts';
import type { ChanceTest } from '../spindles/measures/coupling-chance.ts';
import { measureCoupling, type Coupling } from '../spindles/measures/coupling.ts';
import { FAST_SPINDLE_HZ } from '../spindles/own-frequencies.ts';
import type { Description, Measure } from './measure.ts';

export type MeasuredEvent = Timed & { measures: Measures };

export interface Average {
  mean: number;
  /** Null for a single event. */
  sd: number | null;
}

/** The spindles in some counted time. */
interface Sample {
  spindles: readonly MeasuredEvent[];
  minutes: number;
}

interface Computed<Value> extends Description {
  compute(sample: Sample): Value;
  averaged?: boolean;
}

/** The measures of spindles, keyed by their fields in the JSON. */
const OF_SPINDLES = {
  minutes: {
    key: 'minutes',
    name: 'Searched',
    unit: 'min',
    decimals: 1,
    digits: 4,
    shown: 'amount',
    definition: 'The time searched, after artifacts and gaps.',
    compute: ({ minutes }: Sample): number => minutes,
  },
  count: {
    key: 'count',
    name: 'Count',
    unit: '',
    decimals: 0,
    shown: 'amount',
    definition: 'Spindles whose midpoint lies in that time. Rejected ones do not count.',
    compute: ({ spindles }: Sample): number => spindles.length,
  },
  density: {
    key: 'density',
    name: 'Density',
    unit: 'per min',
    decimals: 2,
    digits: 4,
    shown: 'trait',
    definition: 'The count over the minutes.',
    compute: ({ spindles, minutes }: Sample): number | null => (minutes > 0 ? spindles.length / minutes : null),
  },
  durationSeconds: averaged(({ duration }) => duration, {
    key: 'duration',
    name: 'Duration',
    unit: 's',
    decimals: 2,
    digits: 3,
    shown: 'trait',
    definition: "The mean of the spindles' durations.",
  }),
  frequencyHz: averaged(({ measures }) => measures.frequencyHz, {
    key: 'frequency',
    name: 'Frequency',
    unit: 'Hz',
    decimals: 1,
    digits: 3,
    shown: 'trait',
    definition: "The mean of the spindles' frequencies.",
  }),
  peakToPeakUv: averaged(({ measures }) => measures.peakToPeakUv, {
    key: 'peak_to_peak',
    name: 'Amplitude',
    unit: 'µV',
    decimals: 0,
    digits: 3,
    shown: 'trait',
    definition: "The mean of the spindles' largest swings from peak to trough.",
  }),
  slow: {
    key: 'slow',
    name: 'Slow',
    unit: '',
    decimals: 0,
    definition: `Spindles below ${FAST_SPINDLE_HZ} Hz, or with an automatic band the night's own limit.`,
    compute: ({ spindles }: Sample): number => spindles.filter(({ measures }) => measures.kind === 'slow').length,
  },
  fast: {
    key: 'fast',
    name: 'Fast',
    unit: '',
    decimals: 0,
    definition: 'Spindles at or above that limit.',
    compute: ({ spindles }: Sample): number => spindles.filter(({ measures }) => measures.kind === 'fast').length,
  },
  integratedActivity: {
    key: 'integrated_activity',
    name: 'Integrated spindle activity',
    unit: 'µV·s per min',
    decimals: 1,
    digits: 3,
    definition: "The sum of the spindles' RMS times duration, over the minutes.",
    compute: integrateActivity,
  },
} satisfies Record<string, Computed<number | Average | null>>;

type Field = keyof typeof OF_SPINDLES;

/** A density is null where no time was searched, and an average where no spindle was found. */
export type SpindleSummary = { [F in Field]: ReturnType<(typeof OF_SPINDLES)[F]['compute']> } & {
  densityInterval: Interval | null;
  coupling: Coupling | null;
};

/** The slow oscillations in some counted time, and whether the spindles there follow them more than by chance. */
export interface SlowOscillationSummary {
  count: number;
  /** Per minute. Null where no time counts. */
  density: number | null;
  peakToPeakUv: Average | null;
  slopeUvPerSecond: Average | null;
  coupledCount: ChanceTest | null;
  vectorLength: ChanceTest | null;
}

/** All that is known of a channel in some time. The last two take reading the signal, so they are not always there. */
export type Figures = SpindleSummary & { waves?: SlowOscillationSummary; rhythmShare?: number | null };

/** These are read from figures that several of them share. */
const OF_SIGNAL = {
  coupled: {
    key: 'coupled',
    name: 'Spindles on one',
    unit: '',
    decimals: 0,
    definition: 'Spindles that lie on a slow oscillation.',
    value: ({ coupling }) => coupling?.count ?? 0,
    chance: ({ waves }) => waves?.coupledCount,
  },
  meanPhase: {
    key: 'mean_phase',
    name: 'Phase',
    unit: 'rad',
    decimals: 2,
    digits: 3,
    definition: 'Their mean phase: 0 at the positive peak, ±π at the trough.',
    value: ({ coupling }) => coupling?.meanPhase,
  },
  vectorLength: {
    key: 'vector_length',
    name: 'Vector length',
    unit: '',
    decimals: 2,
    digits: 3,
    definition: 'From 0 (no preferred phase) to 1 (always the same).',
    value: ({ coupling }) => coupling?.vectorLength,
    chance: ({ waves }) => waves?.vectorLength,
  },
  waveCount: {
    key: 'so_count',
    name: 'Slow oscillations',
    unit: '',
    decimals: 0,
    definition: 'Slow oscillations whose trough lies in the time searched.',
    value: ({ waves }) => waves?.count,
  },
  waveDensity: {
    key: 'so_density',
    name: 'Waves',
    unit: 'per min',
    decimals: 2,
    digits: 4,
    definition: 'Their count over the minutes.',
    value: ({ waves }) => waves?.density,
  },
  waveAmplitude: {
    key: 'so_peak_to_peak_mean',
    name: 'Amplitude',
    unit: 'µV',
    decimals: 0,
    digits: 3,
    definition: 'Their mean swing from trough to peak.',
    value: ({ waves }) => waves?.peakToPeakUv?.mean,
  },
  waveSlope: {
    key: 'so_slope_mean',
    name: 'Slope',
    unit: 'µV/s',
    decimals: 0,
    digits: 3,
    definition: 'Their mean slope from the trough to the zero crossing after it.',
    value: ({ waves }) => waves?.slopeUvPerSecond?.mean,
  },
  rhythmShare: {
    key: 'rhythm_share',
    name: 'Rhythm share',
    unit: '',
    decimals: 2,
    digits: 3,
    definition:
      'The share of the time in which a test finds a rhythm in the band. Chance gives about 0.05. Empty under 5 minutes.',
    value: ({ rhythmShare }) => rhythmShare,
  },
} satisfies Record<string, Measure<Figures>>;

const FIELDS = Object.keys(OF_SPINDLES) as Field[];

export const SPINDLE_MEASURES = Object.fromEntries(FIELDS.map((field) => [field, readField(field)])) as Record<
  Field,
  Measure<Figures>
>;

export const MEASURES: Record<Field | keyof typeof OF_SIGNAL, Measure<Figures>> = { ...SPINDLE_MEASURES, ...OF_SIGNAL };

/** The columns of every table that a person reads. */
export const SHOWN_MEASURES = Object.values(MEASURES).filter(({ shown }) => shown);

/** What is followed from night to night, and set against other people. */
export const TRAITS = SHOWN_MEASURES.filter(({ shown }) => shown === 'trait');

export function measureSample(sample: Sample): SpindleSummary {
  const { spindles, minutes } = sample;
  const [low, high] = countInterval(spindles.length);
  return {
    ...Object.fromEntries(FIELDS.map((field) => [field, OF_SPINDLES[field].compute(sample)])),
    densityInterval: minutes > 0 ? [low / minutes, high / minutes] : null,
    coupling: measureCoupling(spindles.map(({ measures }) => measures)),
  } as SpindleSummary;
}

export function computeAverage(values: (number | null)[]): Average | null {
  const average = mean(values);
  return average === undefined ? null : { mean: average, sd: deviation(values) ?? null };
}

function averaged(read: (spindle: MeasuredEvent) => number | null, description: Description): Computed<Average | null> {
  return { ...description, averaged: true, compute: ({ spindles }) => computeAverage(spindles.map(read)) };
}

function readField(field: Field): Measure<Figures> {
  const entry: Computed<unknown> = OF_SPINDLES[field];
  const average = (figures: Figures): Average | null => figures[field] as Average | null;
  if (entry.averaged)
    return { ...entry, value: (figures) => average(figures)?.mean, sd: (figures) => average(figures)?.sd };
  const interval = field === 'density' ? (figures: Figures): Interval | null => figures.densityInterval : undefined;
  return { ...entry, value: (figures) => figures[field] as number | null, interval };
}

/** A spindle that could not be measured counts as an average one, as it does in the other means. */
function integrateActivity({ spindles, minutes }: Sample): number | null {
  if (minutes === 0) return null;
  if (spindles.length === 0) return 0;
  const each = mean(spindles, ({ duration, measures }) => (measures.rmsUv === null ? null : measures.rmsUv * duration));
  return each === undefined ? null : (each * spindles.length) / minutes;
}
