import { z } from 'zod';
import type { LoggedEdit } from '../model/edits.ts';
import type { Patient } from '../model/recording.ts';
import type { Signature } from '../model/signature.ts';
import { CONSENSUS_RULES, type LabelSet, type StudyRecord } from '../model/study.ts';
import type { ReviewProgress } from '../review/progress.ts';
import { adaptations, detectionSettings } from './detection.ts';
import type { Job } from './jobs.ts';
import { route } from './route.ts';
import { derivation, id, logEntry, name, nothing, ofStudy, patient, prose, reportChoices } from './schemas.ts';

export interface StudySummary {
  id: number;
  name: string;
  /** The file name of the recording that it was imported from. */
  fileName: string;
  patient: Patient;
  /** With the date that was typed in, if the file has none. */
  start: string | null;
  recordedSeconds: number;
  channels: string[];
  staged: boolean;
  /** Its stages are an estimate of sleep. */
  estimated: boolean;
  /** The study has too few stages, so sleep may be estimated. */
  lacksStages: boolean;
  /** The caution, if much of the night has no stage. */
  partlyStaged: string | null;
  scorers: number;
  /** Totals over the results. Null before any detection. While a result is outdated there is no count. */
  detected: { spindles: number | null; progress: ReviewProgress } | null;
  /** A run awaits a new search. */
  outdated: boolean;
  warnings: number;
  /** Oldest first. */
  signatures: Signature[];
  /** The message, if the study's work is damaged. The other fields are then empty. */
  damage?: string;
}

export const studyRoutes = {
  /** With no derivations, each study's default channel. A run becomes the result unless made for comparison with one. */
  'detect.start': route<Job[]>()(
    z.object({
      studyIds: z.array(id),
      derivations: z.array(derivation),
      settings: detectionSettings,
      purpose: z.enum(['result', 'comparison']).optional(),
      ...adaptations,
    }),
  ),

  'studies.list': route<StudySummary[]>()(nothing),
  /** `position` is where the user last was, in seconds. */
  'study.load': route<{ record: StudyRecord; position: number | null }>()(ofStudy),
  'study.update': route()(
    ofStudy.extend({
      name: name.optional(),
      patient: patient.optional(),
      comments: prose.optional(),
      orderNumber: name.trim().optional(),
      referrer: name.trim().optional(),
      indication: name.trim().optional(),
      medication: name.trim().optional(),
      typedDate: z.iso.date().nullable().optional(),
      reportChoices: reportChoices.optional(),
    }),
  ),
  'study.delete': route()(ofStudy),
  /** The reply comes once the edit is on disk. */
  'study.edit': route<LoggedEdit>()(ofStudy.extend({ edit: logEntry })),
  /** Queues a new search for the runs that are outdated. */
  'study.refresh': route()(ofStudy),
  /** A new scoring from scratch. */
  'sets.score': route<LabelSet>()(ofStudy.extend({ name, derivation })),
  'sets.consensus': route<LabelSet>()(ofStudy.extend({ rule: z.enum(CONSENSUS_RULES), setIds: z.array(id).min(2) })),
};
