// The real recordings that have stages, by the data set that each comes from.
import { readdirSync } from 'node:fs';
import type { Signal } from '../../core/model/signal.ts';
import { subtractSpans, totalSeconds } from '../../core/model/spans.ts';
import { DEFAULT_SETTINGS, type DetectionSettings } from '../../core/model/spindle.ts';
import type { Hypnogram } from '../../core/model/stages.ts';
import { median } from '../../core/signal/statistics.ts';
import { detectChannel } from '../../core/spindles/detect-channel.ts';
import { openRecording } from '../../main/storage/files/read.ts';
import { readScoringFiles } from '../../main/studies/import/scoring-files.ts';
import { sharedData } from '../support/shared.ts';
import { readSignal } from './dreams.ts';

export interface StagedNight {
  dataSet: string;
  name: string;
  signal: Signal;
  hypnogram: Hypnogram;
}

const namesIn = (folder: string) =>
  readdirSync(sharedData(folder))
    .filter((file) => file.endsWith('.edf'))
    .map((file) => file.slice(0, -'.edf'.length))
    .sort();

export async function readStagedNight(
  dataSet: string,
  folder: string,
  name: string,
  stages: string,
): Promise<StagedNight> {
  const file = sharedData(folder, `${name}.edf`);
  const recording = openRecording(file);
  const options = dataSet === 'DYNAM-O' ? ({ stageCodes: 'dreams' } as const) : {};
  const { hypnogram } = await readScoringFiles(recording, { hypnogram: { path: sharedData(folder, stages), options } });
  recording.close();
  return { dataSet, name, signal: readSignal(file), hypnogram };
}

export function readUcdNights(): Promise<StagedNight[]> {
  return Promise.all(namesIn('ucd').map((name) => readStagedNight('UCD', 'ucd', name, `${name}.stages.csv`)));
}

/** The median over the nights of the detections a minute in time staged as wake, which are taken for false. */
export async function perMinuteInWake(
  nights: StagedNight[],
  changes: Partial<DetectionSettings> = {},
): Promise<number> {
  const settings: DetectionSettings = { ...DEFAULT_SETTINGS, ...changes, stages: ['W'] };
  const runs = await Promise.all(
    nights.map(({ signal, hypnogram }) => detectChannel(signal, hypnogram, settings, { keptOnly: true })),
  );
  return median(
    runs.map(
      ({ candidates, scope, artifacts }) => (60 * candidates.length) / totalSeconds(subtractSpans(scope, artifacts)),
    ),
  );
}

export async function readStagedNights(): Promise<StagedNight[]> {
  return Promise.all([
    ...(await readUcdNights()),
    ...namesIn('dreams').map((name) => readStagedNight('DREAMS', 'dreams', name, `Hypnogram_${name}.txt`)),
    readStagedNight('DYNAM-O', 'clips', 'dynamo', 'dynamo-stages.csv'),
  ]);
}
