import { z } from 'zod';
import type { LoggedEdit } from '../model/edits.ts';
import type { Problem } from '../model/input-error.ts';
import type { Patient, RecordingInfo } from '../model/recording.ts';
import type { Stage } from '../model/stages.ts';
import { CONSENSUS_RULES, type LabelSet, type StudyRecord } from '../model/study.ts';
import type { ReviewProgress } from '../review/progress.ts';
import type { ChosenFile } from './project.ts';
import { route } from './route.ts';
import {
  derivation,
  detectionSettings,
  id,
  logEntry,
  name,
  nothing,
  ofStudy,
  patient,
  prose,
  readOptions,
  span,
} from './schemas.ts';

export interface StudySummary {
  id: number;
  name: string;
  /** Of the recording that it was imported from. */
  fileName: string;
  patient: Patient;
  start: string | null;
  recordedSeconds: number;
  channels: string[];
  staged: boolean;
  scorers: number;
  /** Over the current sets. Null before any detection. */
  detected: { spindles: number; progress: ReviewProgress } | null;
  warnings: number;
}

export interface AnnotationsPreview {
  stageSeconds: Record<Stage, number>;
  /** The events that would become a scorer's spindles, and all other events. */
  spindles: number;
  otherEvents: number;
  /** The channels that the spindles name, as the file spells them. */
  channels: string[];
  warnings: string[];
}

export type FilePreview = { file: ChosenFile } & FileContents;

export type FileContents =
  | {
      kind: 'recording';
      info: RecordingInfo;
      sleepChannels: string[];
      annotations: AnnotationsPreview;
      /** The study that holds this very file already. Its import is refused unless it adds a channel. */
      importedAs: string | null;
    }
  | { kind: 'annotations'; annotations: AnnotationsPreview }
  | { kind: 'project' }
  /** A problem that has a `question` goes away once its answer is among the options. */
  | { kind: 'problem'; problem: Problem };

export interface Job {
  id: number;
  kind: 'import' | 'detect' | 'export';
  title: string;
  studyId: number | null;
  state: 'waiting' | 'running' | 'done' | 'failed' | 'cancelled';
  /** From 0 to 1. */
  progress: number;
  problem: Problem | null;
}

const fileToRead = z.object({ token: name, options: readOptions });
/** Without a derivation, the labels go to the channel that they name, or else to the default channel. */
const labelsToRead = fileToRead.extend({ derivation: derivation.optional() });
const timeLine = z.object({ start: name.nullable(), segments: z.array(span) });
const companions = { hypnogram: fileToRead.nullable(), labels: z.array(labelsToRead) };

const importPlan = z.object({ recording: fileToRead, channels: z.array(name).min(1), ...companions });
export type ImportPlan = z.infer<typeof importPlan>;

export const studyRoutes = {
  /** A folder gives the files in it and below it. Empty if the user cancels. */
  'import.choose': route<ChosenFile[]>()(z.object({ what: z.enum(['files', 'folder']) })),
  /** With a recording's `timeLine`, stages and labels are fitted to it, as the import will do. */
  'import.preview': route<FilePreview[]>()(z.array(fileToRead.extend({ timeLine: timeLine.optional() }))),
  /** With `detect`, each study's detection is queued after its import, on its scorers' channels or its default. */
  'import.start': route<Job[]>()(z.object({ plans: z.array(importPlan), detect: detectionSettings.nullable() })),
  'import.attach': route<Job>()(ofStudy.extend(companions)),

  /** With no derivations, each study's default channel. */
  'detect.start': route<Job[]>()(
    z.object({ studyIds: z.array(id), derivations: z.array(derivation), settings: detectionSettings }),
  ),

  'jobs.list': route<Job[]>()(nothing),
  'jobs.cancel': route()(z.object({ jobId: id })),
  'jobs.retry': route()(z.object({ jobId: id })),
  'jobs.clearFinished': route()(nothing),

  'studies.list': route<StudySummary[]>()(nothing),
  /** `position` is where the user last was, in seconds. */
  'study.load': route<{ record: StudyRecord; position: number | null }>()(ofStudy),
  'study.update': route()(
    ofStudy.extend({ name: name.optional(), patient: patient.optional(), comments: prose.optional() }),
  ),
  'study.delete': route()(ofStudy),
  /** The reply comes once the edit is on disk. */
  'study.edit': route<LoggedEdit>()(ofStudy.extend({ edit: logEntry })),
  /** The review of that set, made if there is none yet. */
  'sets.review': route<LabelSet>()(ofStudy.extend({ baseId: id })),
  /** A new scoring from scratch. */
  'sets.score': route<LabelSet>()(ofStudy.extend({ name, derivation })),
  'sets.consensus': route<LabelSet>()(ofStudy.extend({ rule: z.enum(CONSENSUS_RULES), setIds: z.array(id).min(2) })),
};
