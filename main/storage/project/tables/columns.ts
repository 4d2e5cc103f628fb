import type { Derivation } from '../../../../core/model/signal.ts';
import type { DetectionSettings, DetectorName } from '../../../../core/model/spindle.ts';
import { STAGES } from '../../../../core/model/stages.ts';

// The groups of columns that several tables share.

export type DerivationColumns = { channel: string; referenceChannels: string };

export function derivationColumns({ channel, references }: Derivation): DerivationColumns {
  return { channel, referenceChannels: JSON.stringify(references) };
}

export function derivationFrom({ channel, referenceChannels }: DerivationColumns): Derivation {
  return { channel, references: JSON.parse(referenceChannels) };
}

export type DetectionColumns = {
  detector: DetectorName;
  stages: string;
  lowHz: number;
  highHz: number;
  sensitivity: number;
  markArtifacts: number;
  seed: number;
  shortest: number | null;
  longest: number | null;
  autoBand: number | null;
  clean: number | null;
  calibration: string | null;
  leaveOut: string | null;
};

export function detectionColumns(settings: DetectionSettings): DetectionColumns {
  const { detector, stages, bandHz, sensitivity, markArtifacts, seed } = settings;
  const [lowHz, highHz] = bandHz;
  const [shortest, longest] = settings.durationSeconds ?? [null, null];
  return {
    detector,
    stages: stages.join(),
    lowHz,
    highHz,
    sensitivity,
    markArtifacts: Number(markArtifacts),
    seed,
    shortest,
    longest,
    autoBand: settings.autoBand ? 1 : null,
    clean: settings.clean === false ? 0 : null,
    calibration: settings.calibration ?? null,
    leaveOut: settings.leaveOut ? JSON.stringify(settings.leaveOut) : null,
  };
}

export function detectionFrom(row: DetectionColumns): DetectionSettings {
  return {
    detector: row.detector,
    stages: STAGES.filter((stage) => row.stages.split(',').includes(stage)),
    bandHz: [row.lowHz, row.highHz],
    sensitivity: row.sensitivity,
    markArtifacts: row.markArtifacts === 1,
    seed: row.seed,
    ...(row.shortest !== null && row.longest !== null && { durationSeconds: [row.shortest, row.longest] }),
    ...(row.autoBand === 1 && { autoBand: true }),
    ...(row.clean === 0 && { clean: false }),
    ...(row.leaveOut !== null && { leaveOut: JSON.parse(row.leaveOut) }),
    ...(row.calibration !== null && { calibration: row.calibration }),
  };
}
