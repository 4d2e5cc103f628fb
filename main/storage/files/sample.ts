import path from 'node:path';
import { toCsv } from '../../../core/formats/export/csv.ts';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import type { Patient } from '../../../core/model/recording.ts';
import { openSignal } from '../../../core/model/signal.ts';
import { simulateNight, type NightOptions } from '../../../core/simulation/night/index.ts';
import { writeAtomically } from './atomic-write.ts';
import { openRecording } from './read.ts';

export interface SampleFiles {
  recording: string;
  hypnogram: string;
  labels: string;
}

/** Writes a simulated night as a laboratory would hand it over, and gives the files' paths. */
export function writeSample(
  folder: string,
  options: Partial<NightOptions> = {},
  onProgress?: (fraction: number) => void,
): SampleFiles {
  const { recording, hypnogram, labels, events } = simulateNight(options);
  const { start, patient, segments, channels, fileName } = recording.info;
  const stem = path.join(folder, path.parse(fileName).name);
  const files = { recording: `${stem}.edf`, hypnogram: `${stem}-hypnogram.csv`, labels: `${stem}-spindles.csv` };

  const signals = channels.map((channel) => {
    const signal = openSignal(recording, { channel: channel.name, references: [] });
    const read = (first: number, count: number): Float32Array => {
      onProgress?.(first / channel.samples);
      const values = signal.read(first, count);
      const scale = channel.microvoltsPerUnit ?? 1;
      return scale === 1 ? values : values.map((microvolts) => microvolts / scale);
    };
    return { ...channel, read };
  });
  const mayReplace = isSample(files.recording, patient) ? 'recording' : undefined;
  writeAtomically(files.recording, writeEdf({ start, patient, segments, signals, events }), mayReplace);
  const stages = hypnogram.map((run) => [run.start, run.end - run.start, run.stage]);
  writeAtomically(files.hypnogram, toCsv(['onset', 'duration', 'stage'], stages));
  const marks = labels.map(({ onset, duration, channel, label }) => [onset, duration, channel, label]);
  writeAtomically(files.labels, toCsv(['onset', 'duration', 'channel', 'label'], marks));
  return files;
}

/** An earlier sample is the one recording that may be overwritten. */
function isSample(file: string, { name, code }: Patient): boolean {
  try {
    const { info, close } = openRecording(file);
    close();
    return info.patient.name === name && info.patient.code === code;
  } catch {
    return false;
  }
}
