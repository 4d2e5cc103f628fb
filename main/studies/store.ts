import type { Recording } from '../../core/model/recording.ts';
import type { Staging } from '../../core/model/staging.ts';
import type { LabelSet, StudyRecord } from '../../core/model/study.ts';
import type { ReportOptions } from '../../core/report/model.ts';
import type { OtherNights } from '../../core/report/previous-nights.ts';
import type { ResolvedStudy } from '../../core/review/resolve-study.ts';
import type { Project } from '../storage/project/project.ts';
import type { Purpose } from '../storage/project/runs.ts';
import type { RecordingSource } from './detect/recording-source.ts';

export type NewRun = Omit<LabelSet, 'id' | 'createdAt'>;

/** What a search adds to a study. */
export interface SearchOutcome {
  runs: NewRun[];
  /** The estimate of sleep that the search used, and the stages that it took the place of. */
  estimate: { staging: Staging; replaces: Staging['hypnogram'] } | null;
  purpose: Purpose;
  author: string;
}

/** One study, wherever it is kept: in a project, or in memory for a loose recording. Detection and reports take this. */
export interface StudyStore {
  recording: Recording;
  source: RecordingSource;
  /** False where nobody will review the study, which saves testing the near misses. */
  keepsNearMisses: boolean;
  /** The laboratory's own choices. */
  reportOptions(): Partial<ReportOptions>;
  load(): StudyRecord;
  /** Resolves to the ids of the new label sets. */
  addRuns(outcome: SearchOutcome): Promise<number[]>;
  readSignedText(version: number, anonymous: boolean): string;
  /** The patient's other nights, made ready for comparison with the study's results. */
  readOtherNights(study: ResolvedStudy): Promise<OtherNights>;
  /** Keeps what is slow to work out, where the store can. A value with another stamp is replaced. */
  cached<T>(entry: { key: string; stamp: string }, compute: () => T): Promise<T>;
  /** Changes whenever the study's report could. */
  stamp(): unknown;
}

/** What a task has in its utility process. A task is a function of a cloneable input and this. */
export interface TaskContext {
  /** Connects on first use, and stays connected for as long as the process lives. */
  readonly project: Project;
  onProgress(fraction: number): void;
}
