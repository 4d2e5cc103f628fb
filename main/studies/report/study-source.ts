import type { Recording } from '../../../core/model/recording.ts';
import type { StudyRecord } from '../../../core/model/study.ts';
import type { ReportOptions } from '../../../core/report/model.ts';
import type { OtherNights } from '../../../core/report/previous-nights.ts';
import type { RenderedReport } from '../../storage/export/frozen-report.ts';
import type { StudyIdentity } from '../../storage/export/export-manifest.ts';

/** A study that is open, but on which the slow work has yet to be done. */
export interface StudySource {
  identity: StudyIdentity;
  recording: Recording;
  options: Partial<ReportOptions>;
  /** Changes whenever the record would. */
  origin: unknown;
  companions: string[];
  /** Sentences for the terminal on the files that were not taken. */
  leftOut?: string[];
  /** Where the study is signed, its report is exported as it was issued. */
  signed?: RenderedReport | null;
  record(onProgress?: (fraction: number) => void): Promise<StudyRecord>;
  /** Only a project knows them. */
  otherNights?(): Promise<OtherNights>;
  close(): void;
}
