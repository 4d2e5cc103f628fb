// The power of the EEG in the usual bands, over the time in which spindles are counted.
import { sum } from 'd3-array';
import { splitByStage } from '../../measures/summary.ts';
import type { Recording } from '../../model/recording.ts';
import { openSignal } from '../../model/signal.ts';
import { totalSeconds } from '../../model/spans.ts';
import type { ResolvedStudy } from '../../review/resolve-study.ts';
import { meanSpectrum, type Spectrum } from '../../signal/spectra.ts';
import { numeric, type DefinedColumn } from '../../spindles/tables/spindle-table.ts';
import { buildTable, textual, type Table } from './table.ts';

/** They adjoin, so the relative powers add up to 1. */
export const POWER_BANDS = [
  { band: 'delta', lowHz: 0.5, highHz: 4 },
  { band: 'theta', lowHz: 4, highHz: 8 },
  { band: 'alpha', lowHz: 8, highHz: 11 },
  { band: 'sigma', lowHz: 11, highHz: 16 },
  { band: 'beta', lowHz: 16, highHz: 30 },
];

type Band = (typeof POWER_BANDS)[number];

interface Row extends Band {
  channel: string;
  stage: string;
  minutes: number;
  power: number | null;
  relative: number | null;
  note: string | null;
}

const COLUMNS: DefinedColumn<Row>[] = [
  textual('channel', 'The channel or derivation.', (row) => row.channel),
  textual('stage', 'The sleep stage.', (row) => row.stage),
  textual('band', 'The name of the band.', (row) => row.band),
  numeric('low_hz', 'Hz', 1, 'Where the band begins.', (row) => row.lowHz),
  numeric('high_hz', 'Hz', 1, 'Where it ends.', (row) => row.highHz),
  numeric('minutes', 'min', 4, 'The time counted in the stage.', (row) => row.minutes),
  numeric('power', 'µV²', 4, "The band's power, by Welch's method, in the EEG as recorded.", (row) => row.power),
  numeric('relative_power', '', 5, 'Its share of the power from 0.5 to 30 Hz.', (row) => row.relative),
  textual('note', 'Why cells of the row are empty.', (row) => row.note),
];

export function bandPowerTable({ results, namedStages }: ResolvedStudy, recording: Recording): Table {
  const rows = results.flatMap((set) => {
    const signal = openSignal(recording, set.derivation);
    return splitByStage(set, namedStages).flatMap(({ stage, spans }) => {
      const spectrum = meanSpectrum(signal, spans);
      const powers = POWER_BANDS.map((band) =>
        spectrum && band.highHz <= signal.rateHz / 2 ? integrate(spectrum, band) : null,
      );
      const total = powers.includes(null) ? 0 : sum(powers);
      const slow = powers.includes(null) ? 'The sampling rate is too low for 30 Hz' : null;
      return POWER_BANDS.map((band, i) => ({
        ...band,
        channel: set.channel,
        stage,
        minutes: totalSeconds(spans) / 60,
        power: powers[i],
        relative: total > 0 ? Number(powers[i]) / total : null,
        note: spectrum ? slow : 'No counted stretch is long enough for a spectrum',
      }));
    });
  });
  return buildTable('Band power', COLUMNS, rows);
}

/** A bin on an edge counts by its share inside the band, so that the sampling rate does not move the edge. */
function integrate({ power, stepHz }: Spectrum, { lowHz, highHz }: Band): number {
  const inside = (k: number): number => Math.min((k + 0.5) * stepHz, highHz) - Math.max((k - 0.5) * stepHz, lowHz);
  return sum(power, (density, k) => density * Math.max(inside(k), 0));
}
