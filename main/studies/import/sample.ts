import { renameSync } from 'node:fs';
import path from 'node:path';
import { sleepChannels } from '../../../core/channels/derivations.ts';
import { simulateNight } from '../../../core/simulation/night/index.ts';
import { writeSample } from '../../storage/files/sample.ts';
import type { TaskContext } from '../store.ts';
import { importStudy } from './import-study.ts';

const SAMPLE = { lifelike: true, polysomnogram: true };
const WRITING_SHARE = 0.8;

/** Writes the sample's files in `folder`, and imports them like any others. Returns the study's id. */
export function importSample(folder: string, { project, onProgress }: TaskContext): Promise<number> {
  const files = writeSample(folder, SAMPLE, (fraction) => onProgress(WRITING_SHARE * fraction));
  // Labels go by their file's name on every screen, where nobody must take them for a person's.
  const labels = path.join(folder, 'Simulated scorer.csv');
  renameSync(files.labels, labels);
  const request = {
    recording: { path: files.recording },
    channels: sleepChannels(simulateNight(SAMPLE).recording.info),
    hypnogram: { path: files.hypnogram },
    labels: [{ path: labels }],
  };
  return importStudy(request, {
    project,
    onProgress: (fraction) => onProgress(WRITING_SHARE + (1 - WRITING_SHARE) * fraction),
  });
}
