import type { SectionName } from '../../../core/model/report-choices.ts';
import type { Span } from '../../../core/model/spans.ts';
import type { ExportFormat } from '../../../core/report/export-formats.ts';
import type { ReportOptions } from '../../../core/report/model.ts';
import type { FileFormat } from '../../storage/export/study-files.ts';
import type { DetectFlags } from '../options/detect-options.ts';
import type { ReadFlags } from '../options/read-options.ts';

/** The methods are one file for all the studies. */
export type AlsoFormat = ExportFormat | 'methods';

export interface ReportFlags extends DetectFlags, ReadFlags {
  out: string;
  hypnogram?: string;
  labels?: string[];
  span?: Span[];
  manifest?: string;
  lookIn?: string[];
  pair: boolean;
  study?: string[];
  resume?: boolean;
  cohort: boolean;
  also?: AlsoFormat[];
  laboratory?: string;
  logo?: string;
  technician?: string;
  comments?: string;
  sections?: SectionName[];
  paper?: ReportOptions['paper'];
  signedVersion?: number;
  anonymous?: boolean;
  keepColumns?: boolean;
  json?: boolean;
}

export const DEFAULT_FORMATS: FileFormat[] = ['html', 'spindles'];
