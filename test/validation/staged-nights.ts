// The real recordings that have stages, by the data set that each comes from.
import { readdirSync } from 'node:fs';
import type { Signal } from '../../core/model/signal.ts';
import type { Hypnogram } from '../../core/model/stages.ts';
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

export function readStagedNights(): Promise<StagedNight[]> {
  return Promise.all([
    ...namesIn('ucd').map((name) => readStagedNight('UCD', 'ucd', name, `${name}.stages.csv`)),
    ...namesIn('dreams').map((name) => readStagedNight('DREAMS', 'dreams', name, `Hypnogram_${name}.txt`)),
    readStagedNight('DYNAM-O', 'clips', 'dynamo', 'dynamo-stages.csv'),
  ]);
}
