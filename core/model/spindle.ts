import type { Timed } from './events.ts';
import type { LeaveOut } from './scored-events.ts';
import type { Span } from './spans.ts';
import type { Stage } from './stages.ts';

/** One of core/spindles/registered.ts, or in a stored run any that another version had. */
export type DetectorName = string;

/** Sensitivity runs from 0 (only the clearest spindles) to 100 (faint ones too). */
export const DEFAULT_SENSITIVITY = 50;
export const MAX_SENSITIVITY = 100;

export interface DetectionSettings {
  detector: DetectorName;
  /** A night with no stages is searched whole. */
  stages: Stage[];
  bandHz: [low: number, high: number];
  sensitivity: number;
  markArtifacts: boolean;
  seed: number;
  /** The shortest and the longest spindle. Without it, the detector's own limits. */
  durationSeconds?: [shortest: number, longest: number];
  /** Takes the band from the night's own spindle frequencies, in place of `bandHz`. */
  autoBand?: boolean;
  /** False leaves a heartbeat and steady tones in the EEG. Absent, they are subtracted. */
  clean?: false;
  /** The kinds of scored event whose time is not counted. Absent, only the artifacts. */
  leaveOut?: LeaveOut[];
  /** Describes the calibration that chose the sensitivity, for the report. */
  calibration?: string;
  /** Parts of the two-stage detector to switch off, in order to measure what each contributes. */
  without?: ('tests' | 'strength' | 'salience')[];
}

/** Something in the signal that was removed before the search, or that still harms the count. */
export interface QualityNote {
  text: string;
  /** A clause for a report's first page, which "on" and the channels follow. Null unless it is large. */
  headline: string | null;
}

/** What a run learnt about its channel. */
export interface RunFindings {
  /** The band that was searched. */
  bandHz: [low: number, high: number];
  /** The night's own spindle frequencies. Null where they were not sought, or none stood out. */
  slowHz: number | null;
  fastHz: number | null;
  quality: QualityNote[];
}

export const DEFAULT_SETTINGS: DetectionSettings = {
  detector: 'two-stage',
  stages: ['N2', 'N3'],
  bandHz: [11, 16],
  sensitivity: DEFAULT_SENSITIVITY,
  markArtifacts: true,
  seed: 1,
};

export interface TestFigures {
  statistic: number;
  criticalValue: number;
  pValue: number;
}

/** What the two stages found: the frequency, then the change points at which it starts and stops. */
export interface Evidence {
  frequencyHz: number;
  oscillation: TestFigures;
  start: TestFigures;
  end: TestFigures;
  /** The stretch that was tested. */
  window: Span;
  /** How far the spindle stands out from the night's background; null for a detector that does not ask. */
  salience: number | null;
  /** That background, in RMS microvolts of the band: the same for all of a run's spindles. */
  backgroundUv: number | null;
}

/** Null where the event is too short, or lies in a gap, so that the measure has no value. */
export interface Measures {
  frequencyHz: number | null;
  peakToPeakUv: number | null;
  rmsUv: number | null;
  oscillations: number | null;
  /** Where the largest swing lies, from 0 (the start) to 1 (the end). */
  symmetry: number | null;
  /** The second half's frequency less the first half's. */
  chirpHz: number | null;
  relativeSigmaPower: number | null;
  kind: 'slow' | 'fast' | null;
  /** Radians: 0 at the slow oscillation's positive peak, ±π at its trough. Null off a slow oscillation. */
  slowOscillationPhase: number | null;
}

/** The conditions that can refuse a burst at every sensitivity. Projects store these names. */
export const REFUSALS = ['frequency', 'alpha', 'oscillation', 'start', 'end', 'duration', 'strength'] as const;
export type Refusal = (typeof REFUSALS)[number];

export interface Detection extends Timed {
  /**
   * The event is a spindle at this sensitivity and above, and a near miss below it. Above `MAX_SENSITIVITY` if it was
   * refused. 0 for detectors with no sensitivity.
   */
  minSensitivity: number;
  /** The first condition that it failed, if any. */
  refusal?: Refusal;
  /** Null for a detector that runs no statistical test. */
  evidence: Evidence | null;
}

export interface Spindle extends Detection {
  measures: Measures;
}

export type ArtifactKind = 'flat' | 'clipping' | 'pop' | 'muscle' | 'movement' | 'manual';

export interface Artifact extends Span {
  kind: ArtifactKind;
}

/** One detector's run over one channel. */
export interface ChannelDetection {
  channel: string;
  /** The spindles and the near misses, in order and without overlaps, so that a new sensitivity needs no new run. */
  candidates: Spindle[];
  /** The recorded time in the chosen stages. Less the artifacts, it is the time searched. */
  scope: Span[];
  /** The automatic marks. */
  artifacts: Artifact[];
  findings: RunFindings;
  warnings: string[];
}
