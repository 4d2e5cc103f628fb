// The series that `oscillations` analyses: the columns of a table, or a stretch of a recording's channels.
import path from 'node:path';
import { readSeriesTable } from '../../../core/formats/series-table.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { elapsedSeconds, type Recording } from '../../../core/model/recording.ts';
import { openSignal, type Derivation } from '../../../core/model/signal.ts';
import { LONGEST_SERIES } from '../../../core/oscillation/options.ts';
import type { Trend } from '../../../core/oscillation/trend.ts';
import { defaultDerivation, parseDerivation } from '../../../core/channels/derivations.ts';
import { isRecordingFile, openRecording, readRows } from './read.ts';

/** The first two are for a table, the rest for a recording. */
export interface SeriesChoice {
  column?: string[];
  rate?: number;
  channel?: string[];
  start?: number;
  duration?: number;
}

export interface NamedSeries {
  name: string;
  values: ArrayLike<number>;
  rateHz?: number;
  startSeconds?: number;
  /** How to remove its trend, unless the user says otherwise. */
  trend?: Trend;
}

export async function readSeries(
  file: string,
  choice: SeriesChoice,
): Promise<{ series: NamedSeries[]; warnings: string[] }> {
  if (!isRecordingFile(file)) {
    refuseOptions(file, choice, ['channel', 'start', 'duration'], 'a table');
    const { series, timing, warnings } = readSeriesTable(path.basename(file), await readRows(file), choice.column);
    return { series: series.map((each) => ({ ...each, ...timing, rateHz: choice.rate ?? timing?.rateHz })), warnings };
  }
  refuseOptions(file, choice, ['column', 'rate'], 'a recording');
  const recording = openRecording(file);
  try {
    const { info } = recording;
    const derivations = choice.channel?.map((text) => parseDerivation(info, text)) ?? [defaultDerivation(info)];
    return { series: derivations.map((each) => readStretch(recording, each, choice)), warnings: info.warnings };
  } finally {
    recording.close();
  }
}

function refuseOptions(file: string, choice: SeriesChoice, names: (keyof SeriesChoice)[], kind: string): void {
  const misfit = names.find((name) => choice[name] !== undefined);
  if (misfit) throw new InputError({ file, cause: `--${misfit} does not apply to ${kind}.`, remedy: 'Leave it out.' });
}

function readStretch(recording: Recording, derivation: Derivation, { start = 0, duration }: SeriesChoice): NamedSeries {
  const { name, rateHz, read } = openSignal(recording, derivation);
  const total = elapsedSeconds(recording.info);
  const end = duration === undefined ? total : start + duration;
  const refuse = (fault: string, remedy: string): InputError =>
    new InputError({
      file: recording.info.fileName,
      cause: `The stretch from ${start} s to ${end} s ${fault}.`,
      remedy,
    });
  const first = Math.round(start * rateHz);
  const count = Math.round(end * rateHz) - first;
  if (start >= total || first + count > Math.round(total * rateHz)) {
    throw refuse('is not within the recording', `Choose one within its ${total} s.`);
  }
  if (count > LONGEST_SERIES) {
    throw refuse(
      `is too long: it has ${count} points, and the limit is ${LONGEST_SERIES}`,
      `Choose at most ${Math.floor(LONGEST_SERIES / rateHz)} s with --start and --duration.`,
    );
  }
  const values = read(first, count);
  if (values.some(Number.isNaN)) throw refuse('includes a gap in the recording', 'Choose one on either side of it.');
  // The slow waves of a biological signal are no smooth trend, and would hide everything faster.
  return { name, values, rateHz, startSeconds: first / rateHz, trend: 'difference' };
}
