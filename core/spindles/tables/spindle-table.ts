import { midTime, type Timed } from '../../model/events.ts';
import type { Evidence, Measures } from '../../model/spindle.ts';
import { stageAt } from '../../model/stages.ts';
import type { NamedStages, StageName } from '../../model/staging.ts';
import { isRefused } from '../certainty.ts';
import { FAST_SPINDLE_HZ } from '../own-frequencies.ts';

export interface SpindleRow extends Timed {
  channel: string;
  stage: StageName | null;
  minSensitivity: number;
  evidence: Evidence | null;
  measures: Measures | null;
}

export interface DefinedColumn<Row> {
  name: string;
  /** Empty for text and pure numbers. */
  unit: string;
  definition: string;
  /** Null where there is none. Numbers are rounded to what the method can tell. */
  value(row: Row): string | number | null;
}

type SpindleColumn = DefinedColumn<SpindleRow>;

export function spindleRows<S extends Timed>(
  channel: string,
  spindles: readonly S[],
  hypnogram: NamedStages,
): (S & Pick<SpindleRow, 'channel' | 'stage'>)[] {
  return spindles.map((spindle) => ({ ...spindle, channel, stage: stageAt(hypnogram, midTime(spindle)) }));
}

export const SPINDLE_COLUMNS: readonly SpindleColumn[] = [
  numeric('onset', 's', 3, 'Start, from the start of the recording.', (row) => row.onset),
  numeric('duration', 's', 3, 'End less start.', (row) => row.duration),
  { name: 'channel', unit: '', definition: 'The channel or derivation.', value: (row) => row.channel },
  {
    name: 'stage',
    unit: '',
    definition: 'The sleep stage at the midpoint, or "estimated".',
    value: (row) => row.stage,
  },
  measure('frequency', 'Hz', 2, 'frequencyHz', 'The peak of the spectrum between the spindle’s edges.'),
  {
    name: 'kind',
    unit: '',
    definition: `Slow below ${FAST_SPINDLE_HZ} Hz, else fast. With an automatic band, the night's own frequencies set that limit.`,
    value: (row) => row.measures?.kind ?? null,
  },
  measure(
    'peak_to_peak',
    'µV',
    1,
    'peakToPeakUv',
    'The sigma band’s largest swing from a peak to the next trough, or back.',
  ),
  measure('rms', 'µV', 2, 'rmsUv', 'Root mean square of the sigma band.'),
  measure('oscillations', '', 1, 'oscillations', 'Half the number of the sigma band’s peaks and troughs.'),
  measure('symmetry', '', 3, 'symmetry', 'Where the largest swing lies, from 0 (the start) to 1 (the end).'),
  measure('chirp', 'Hz', 2, 'chirpHz', 'The second half’s frequency less the first half’s.'),
  measure(
    'relative_sigma_power',
    '',
    3,
    'relativeSigmaPower',
    'The sigma band’s share of the power from 4.5 to 30 Hz.',
  ),
  measure(
    'slow_oscillation_phase',
    'rad',
    3,
    'slowOscillationPhase',
    'The phase at the largest swing: 0 at the slow oscillation’s positive peak, ±π at its trough. Empty off one.',
  ),
  numeric(
    'min_sensitivity',
    '',
    2,
    'The lowest sensitivity that keeps the spindle. Empty for an accepted burst that a test had refused.',
    (row) => (isRefused(row) ? null : row.minSensitivity),
  ),
  numeric(
    'salience',
    '',
    3,
    'How far the spindle stands out from the night’s background.',
    (row) => row.evidence?.salience,
  ),
  numeric(
    'stage1_frequency',
    'Hz',
    2,
    'Where stage 1’s test was made. The spindle’s own is in "frequency".',
    (row) => row.evidence?.frequencyHz,
  ),
  ...testColumns('stage1', 'oscillation', 'Stage 1’s test for an oscillation'),
  ...testColumns('stage2_start', 'start', 'Stage 2’s test for a change at the start'),
  ...testColumns('stage2_end', 'end', 'Stage 2’s test for a change at the end'),
];

export function numeric<Row>(
  name: string,
  unit: string,
  decimals: number,
  definition: string,
  read: (row: Row) => number | null | undefined,
): DefinedColumn<Row> {
  const value = (row: Row): number | null => {
    const number = read(row) ?? NaN;
    return Number.isFinite(number) ? Math.round(number * 10 ** decimals) / 10 ** decimals : null;
  };
  return { name, unit, definition, value };
}

function measure(
  name: string,
  unit: string,
  decimals: number,
  key: Exclude<keyof Measures, 'kind'>,
  definition: string,
): SpindleColumn {
  return numeric(name, unit, decimals, definition, (row) => row.measures?.[key]);
}

function testColumns(prefix: string, key: 'oscillation' | 'start' | 'end', test: string): SpindleColumn[] {
  const meaning = 'the p-value under noise alone, not corrected for the number of tests in a night';
  return [
    numeric(`${prefix}_statistic`, '', 4, `${test}: the statistic.`, (row) => row.evidence?.[key].statistic),
    numeric(
      `${prefix}_critical_value`,
      '',
      4,
      `${test}: the bootstrap’s critical value.`,
      (row) => row.evidence?.[key].criticalValue,
    ),
    numeric(`${prefix}_p_value`, '', 5, `${test}: ${meaning}.`, (row) => row.evidence?.[key].pValue),
  ];
}
