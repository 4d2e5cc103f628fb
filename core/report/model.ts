import type { MeasuredEvent, SpindleSummary } from '../measures/table.ts';
import type { HypnogramOrigin, Lights, NamedStages } from '../model/staging.ts';
import type { Likeness } from '../method/basis.ts';
import type { RecordingInfo } from '../model/recording.ts';
import type { SectionName } from '../model/report-choices.ts';
import type { ScoredEvent } from '../model/scored-events.ts';
import type { Signature } from '../model/signature.ts';
import type { ArtifactKind } from '../model/spindle.ts';
import type { Referral } from '../model/study.ts';
import type { CountBalance } from '../review/count-balance.ts';
import type { ResolvedSet, ReviewedLabel } from '../review/resolve-set.ts';
import type { Note } from '../review/resolve-study.ts';
import type { DensityBin } from '../measures/along-night.ts';
import type { PreviousResult } from './previous-nights.ts';
import type { ReferenceComparison } from './reference.ts';
import type { ChannelSlowOscillations } from '../measures/slow-oscillations.ts';
import type { ChannelSummary, StudyFigures } from './study-figures.ts';
import type { CycleSummary } from '../measures/summary.ts';

export interface ReportOptions {
  laboratory: string;
  /** A data URL of a PNG or JPEG picture. */
  logo: string | null;
  technician: string;
  paper: 'A4' | 'Letter';
  anonymous: boolean;
  /** A study's own choice overrides it. */
  omittedSections: SectionName[];
  /** Just these later sections, whatever the study and the project have chosen. */
  sections?: readonly SectionName[];
}

/** Stands for a part that cannot be worked out, with a sentence on why. */
export interface Missing {
  reason: string;
}

export type ReportedSpindle = ReviewedLabel & MeasuredEvent;

export interface SleepSpectrum {
  /** The sleep that it is the mean of, in words. */
  of: string;
  minutes: number;
  /** Hertz, and decibels over 1 µV²/Hz. */
  points: { hertz: number; decibels: number }[];
  /** Null where nothing in the band stands above the background. */
  peakHz: number | null;
}

export interface Example {
  spindle: ReportedSpindle;
  /** The time of the first sample of both traces. */
  start: number;
  rateHz: number;
  broad: ArrayLike<number>;
  sigma: ArrayLike<number>;
}

export interface ChannelReport extends ChannelSummary {
  balance: CountBalance;
  cycles: CycleSummary[];
  slowOscillations: ChannelSlowOscillations;
  set: ResolvedSet;
  rateHz: number;
  bandHz: [low: number, high: number];
  spindles: ReportedSpindle[];
  alongNight: DensityBin[];
  spectrum: SleepSpectrum | Missing;
  examples: Example[];
  examplesChosen: boolean;
  /** The time in the chosen stages that artifacts kept from being searched, and the kinds of those artifacts. */
  lost: { minutes: number; share: number | null; kinds: ArtifactKind[] };
}

/** Mirrored electrodes, over the time that was searched on both. */
export type Sides = Record<'left' | 'right', SpindleSummary & { channel: string }> & Likeness;

/** All that the document, the tables and the label files show. */
export interface Report extends Pick<StudyFigures, 'study' | 'sleep'> {
  /** The figures that a cohort keeps of this report. */
  night: StudyFigures;
  options: ReportOptions;
  info: RecordingInfo;
  /** For showing: `info.start`, with the date that was typed in if it has none. */
  start: string | null;
  checksum: string;
  /** Oldest first. With none that stands, the report is a draft. */
  signatures: Signature[];
  hypnogram: NamedStages;
  hypnogramOrigin: HypnogramOrigin;
  editedEpochs: number;
  lights: Lights;
  editedLights: boolean;
  /** For the label files. The document gives only their numbers, from `night`. */
  events: ScoredEvent[];
  editedEvents: number;
  channels: ChannelReport[];
  /** Over all the channels. Null where there are none. */
  review: ChannelSummary['review'] | null;
  /** Slow spindles are told from fast ones only where this holds. */
  twoPeaks: boolean;
  sides: Sides[];
  /** Of the patient's earlier nights, the latest first. */
  previous: PreviousResult[];
  /** How many of the patient's other nights cannot be ordered against this one. */
  unorderedNights: number;
  /** Absent where the project has no reference group. */
  reference?: ReferenceComparison;
  /** Scorers whose channel is not in the report. */
  uncompared: { scorer: string; channel: string }[];
  /** The files that the scorers' labels came from. */
  labelFiles: string[];
  /** For the first page. */
  cautions: string[];
  warnings: string[];
  referral: Referral;
  comments: string;
  notes: Note[];
}
