import type { Covariates } from '../../../core/model/covariates.ts';
import type { PatientLink } from '../../../core/model/patient.ts';
import type { ReadOptions } from '../../../core/model/read-options.ts';
import type { Span } from '../../../core/model/spans.ts';
import type { DetectionSettings } from '../../../core/model/spindle.ts';
import type { ReportOptions } from '../../../core/report/model.ts';
import type { StudyFigures } from '../../../core/report/study-figures.ts';
import type { StudyIdentity } from '../../storage/export/export-manifest.ts';
import type { FileFormat, Files } from '../../storage/export/study-files.ts';
import type { FoundNight } from '../import/assign-file-roles.ts';

/** A recording with the files that go with it. */
export interface FileStudy extends FoundNight {
  kind: 'file';
  name: string;
  /** From a manifest. They override the run's. */
  channels?: string[];
  comments?: string;
  covariates?: Covariates;
  /** For an anonymous run: see `linkAnonymously`. */
  patientLink?: PatientLink;
}

export interface ProjectStudy {
  kind: 'project';
  path: string;
  name: string;
  id: number;
  covariates?: Covariates;
}

export type PlannedStudy = FileStudy | ProjectStudy;

/** All that decides what the files hold, other than the inputs. */
export interface Recipe {
  settings: DetectionSettings;
  channels: { channel?: string[]; allEeg?: boolean };
  /** For a study with no stages. */
  estimateSleep?: boolean;
  /** A child or an infant takes its own band and durations. */
  byAge?: boolean;
  reading: ReadOptions;
  /** All that the scorers looked at, where their files do not say. */
  scoredSpans?: Span[];
  /** What is left out keeps its default, or the project's setting. */
  report: Partial<ReportOptions> & { anonymous: boolean };
  comments?: string;
  /** An anonymous run includes the studies' free columns. */
  freeColumns?: boolean;
  /** A project's signed report to export, in place of the report as it stands. */
  signedVersion?: number;
  formats: FileFormat[];
  /** The HTML is also printed. */
  pdf?: boolean;
}

export interface StudyTask {
  study: PlannedStudy;
  recipe: Recipe;
  out: string;
  resume: boolean;
  threads: number;
}

export interface StudyResult {
  identity: StudyIdentity;
  inputs: string;
  night: StudyFigures;
  /** Null where the folder is up to date. */
  files: Files | null;
  /** For the printer of PDFs. */
  footer?: string;
  /** For the terminal: what was read with the recording, and the warnings in full. */
  companions: string[];
  warnings: string[];
}
