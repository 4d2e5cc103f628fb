import { z } from 'zod';
import type { Timed } from '../model/events.ts';
import type { Signature } from '../model/signature.ts';
import type { Cohort } from '../report/cohort.ts';
import { COHORT_FORMAT_NAMES, EXPORT_FORMAT_NAMES } from '../report/export-formats.ts';
import type { EarlierNight } from '../report/previous-nights.ts';
import type { ChosenFile } from './project.ts';
import { route } from './route.ts';
import { id, name, nothing, ofStudy, prose } from './schemas.ts';
import type { Job } from './jobs.ts';

/** With no `version`, the signed report that stands, or else the draft. */
const reportRequest = ofStudy.extend({ anonymous: z.boolean(), version: id.optional() });
export type ReportRequest = z.infer<typeof reportRequest>;

export interface ReportPreview {
  html: string;
  stamp: string;
  /** Those of page 1, to be repeated when signing. */
  cautions: string[];
}

export type ProjectCohort = Cohort<EarlierNight & { studyId: number }>;

/** A page of a channel's spindles, to choose examples from. */
export interface ExamplePage {
  total: number;
  spindles: (Timed & { svg: string; caption: string })[];
}

export const EXAMPLES_PER_PAGE = 16;

const examplesRequest = ofStudy.extend({
  channel: name,
  order: z.enum(['time', 'amplitude']),
  page: z.int().min(0),
});
export type ExamplesRequest = z.infer<typeof examplesRequest>;

const technician = name.trim().min(1);
const format = z.enum(EXPORT_FORMAT_NAMES);
const disclosure = z.object({ anonymous: z.boolean(), freeColumns: z.boolean().optional() });

/** Each export asks where to save. Its reply is null, or no jobs, if the user cancels. */
export const reportRoutes = {
  'report.preview': route<ReportPreview>()(reportRequest),
  'report.examples': route<ExamplePage>()(examplesRequest),
  /** `stamp` is the preview's, so that nothing is signed but what was shown. */
  'report.sign': route<Signature>()(ofStudy.extend({ technician, stamp: name })),
  'report.countersign': route()(ofStudy.extend({ version: id, physician: technician, impression: prose.trim() })),
  'report.reopen': route()(ofStudy.extend({ technician, reason: prose.trim().min(1) })),
  /** The reply comes once the file is written. */
  'report.export': route<ChosenFile | null>()(reportRequest.extend({ format })),
  /** Queues a job that writes a folder for each study, and cohort.csv beside them. */
  'report.exportAll': route<Job[]>()(
    disclosure.extend({ studyIds: z.array(id).min(1), formats: z.array(format).min(1) }),
  ),
  'cohort.load': route<ProjectCohort>()(nothing),
  /** The nights with their slow oscillations, which takes reading the signal of each that has changed. */
  'cohort.slowOscillations': route<ProjectCohort['nights']>()(nothing),
  'cohort.export': route<ChosenFile | null>()(disclosure.extend({ format: z.enum(COHORT_FORMAT_NAMES) })),
};
