import { rmSync } from 'node:fs';
import { writeEdf } from '../../core/formats/edf/writer.ts';
import type { Patient } from '../../core/model/recording.ts';
import { openSignal } from '../../core/model/signal.ts';
import { simulateNight } from '../../core/simulation/night/index.ts';
import { writeAtomically } from '../../main/storage/files/atomic-write.ts';
import type { ImportedNight } from '../../main/storage/project/import.ts';
import { writeNight } from './nights.ts';
import { nightToImport } from './projects.ts';

export const ANN: Patient = { name: 'Ann Quillfeather', code: 'MRN-0042', birthDate: '1980-05-02', sex: 'F' };

/** A simulated night whose header has these details and this start. */
export function nightOf(
  patient: Patient,
  seed: number,
  start: string | null = '2024-03-01T22:00:00',
  seconds = 300,
): ImportedNight {
  const night = nightToImport({ seed, seconds });
  const info = { ...night.source.info, fileName: `night${seed}.edf`, patient, start };
  return { ...night, source: { ...night.source, info } };
}

/** The same as NAME.edf, with its hypnogram and labels beside it. */
export function writeNightOf(folder: string, name: string, patient: Patient, seed: number, start: string) {
  const files = writeNight(folder, name, { seed, seconds: 900, channels: 6 });
  const { recording } = simulateNight({ seed, seconds: 900, channels: 6 });
  const signals = recording.info.channels.map((channel) => {
    const signal = openSignal(recording, { channel: channel.name, references: [] });
    return { ...channel, read: (first: number, count: number) => signal.read(first, count) };
  });
  rmSync(files.recording);
  writeAtomically(files.recording, writeEdf({ start, patient, segments: recording.info.segments, signals }));
  return files;
}
