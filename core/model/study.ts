import type { Covariates } from './covariates.ts';
import type { LoggedEdit } from './edits.ts';
import type { Lights, HypnogramOrigin } from './staging.ts';
import type { Timed } from './events.ts';
import type { PatientLink } from './patient.ts';
import type { RecordingInfo } from './recording.ts';
import type { ReportChoices } from './report-choices.ts';
import type { ScoredEvent } from './scored-events.ts';
import type { Signature } from './signature.ts';
import type { Derivation } from './signal.ts';
import type { Span } from './spans.ts';
import type { Artifact, DetectionSettings, Evidence, Measures, Refusal, RunFindings } from './spindle.ts';
import type { Hypnogram } from './stages.ts';

export const CONSENSUS_RULES = ['union', 'intersection', 'majority'] as const;
export type ConsensusRule = (typeof CONSENSUS_RULES)[number];

export type Origin =
  | { kind: 'scorer'; fileName: string }
  | {
      kind: 'detector';
      settings: DetectionSettings;
      version: string;
      /** See `DETECTOR_REVISIONS`. A run of the first release has none. */
      revision?: number;
      findings?: RunFindings;
      /** Stands for the stages and marks that it was searched with. The first format of project kept neither. */
      basis?: string;
    }
  /** `settled` is decided by a person, one disagreement at a time. */
  | { kind: 'consensus'; rule: ConsensusRule | 'settled'; setIds: number[] }
  /** Marked in this program. */
  | { kind: 'scoring'; scorer: string };

export interface Label extends Timed {
  /** Unique in its set, and positive. A label that an edit adds takes minus that edit's id. */
  id: number;
  /** The label counts at this sensitivity and above. 0 for all that a person marked. */
  minSensitivity: number;
  /** The condition that makes it a near miss at every sensitivity. */
  refusal?: Refusal;
  evidence: Evidence | null;
  /** Null until measured: only a detector's run stores them. */
  measures: Measures | null;
}

/** Spindles on one channel. Edits lie on top of a stored set, which changes only when an outdated run is redone. */
export interface LabelSet {
  id: number;
  name: string;
  origin: Origin;
  derivation: Derivation;
  /** ISO 8601, in UTC. */
  createdAt: string;
  /** The time that the scorer looked at, or a detector's scope. */
  scoredSpans: Span[];
  /** What a detector's run left unsearched. */
  artifacts: Artifact[];
  /** In order of onset. */
  labels: Label[];
  /** Kept out of the report's comparisons. */
  leftOut?: boolean;
  warnings: string[];
}

/** Who asked for a study and why, with each field's title. No anonymous export has these. */
export const REFERRAL_FIELDS = {
  orderNumber: 'Order number',
  referrer: 'Referrer',
  indication: 'Indication',
  medication: 'Medication',
} as const;

export type Referral = Partial<Record<keyof typeof REFERRAL_FIELDS, string>>;
export const REFERRAL_KEYS = Object.keys(REFERRAL_FIELDS) as (keyof Referral)[];

/** Just the fields that are filled in. */
export function pickReferral(source: Partial<Record<keyof Referral, string | null>>): Referral {
  return Object.fromEntries(REFERRAL_KEYS.flatMap((key) => (source[key] ? [[key, source[key]]] : [])));
}

/** A patient's night as stored, all but its signals. `resolveStudy` applies the edits. */
export interface StudyRecord extends Referral {
  id: number;
  name: string;
  /** Its `warnings` hold every repair made on import, those of the hypnogram too. */
  info: RecordingInfo;
  /** SHA-256 of the recording's file, in hexadecimal. */
  checksum: string;
  /** Absent for a night that is known to have no other. */
  patientLink?: PatientLink;
  /** The technician's words for the report. */
  comments: string;
  /** YYYY-MM-DD, for a recording whose file has no date. It is only shown: no file is aligned by it. */
  typedDate?: string | null;
  /** Only an anonymous study has it, in place of its dates. */
  ageYears?: number | null;
  covariates?: Covariates;
  reportChoices?: ReportChoices;
  /** Oldest first. */
  signatures?: Signature[];
  /** The stages and the lights are as imported. */
  hypnogram: Hypnogram;
  lights: Lights;
  hypnogramOrigin: HypnogramOrigin;
  /** As imported. A study that an earlier version imported has none. */
  events?: ScoredEvent[];
  /** Those of `info.warnings` that go when the hypnogram is replaced. */
  hypnogramWarnings?: string[];
  /** The set that first stood as each channel's result. A later choice is an edit. */
  resultIds: number[];
  /** Oldest first. */
  labelSets: LabelSet[];
  edits: LoggedEdit[];
}
