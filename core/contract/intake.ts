import { z } from 'zod';
import type { LayoutPreview } from '../formats/preview.ts';
import type { Staged } from '../intake/roles.ts';
import type { LabelTally } from '../intake/scored-events.ts';
import type { Problem } from '../model/input-error.ts';
import type { RecordingInfo } from '../model/recording.ts';
import type { Stage, Hypnogram } from '../model/stages.ts';
import type { Lights } from '../model/staging.ts';
import type { TakenFile } from '../model/taken-file.ts';
import { adaptations, detectionSettings } from './detection.ts';
import type { Job } from './jobs.ts';
import type { ChosenFile } from './project.ts';
import { readOptions } from './read-options.ts';
import { route } from './route.ts';
import { derivation, lights, name, ofStudy, span, nothing } from './schemas.ts';

export interface AnnotationsPreview extends Staged {
  /** On the recording's time line, where the file was given one. */
  hypnogram: Hypnogram;
  lights: Lights;
  stageSeconds: Record<Stage, number>;
  /** How many of its events would become a scorer's spindles. */
  spindles: number;
  /** All its other events, by label. */
  scored: LabelTally[];
  /** The onsets of the spindles, thinned to as many as a picture can show. */
  onsets: number[];
  /** The channels that the spindles name, as the file spells them. */
  channels: string[];
  /** Why its events are no scorer's spindles unless the user says so. */
  doubt: string | null;
  warnings: string[];
}

export type FilePreview = { file: ChosenFile } & FileFindings;

export type FileFindings = FileContents & {
  /** Equal for files that are laid out alike. It holds no text of theirs. */
  layout?: string;
  /** The first rows of a table, and what each column was taken for. */
  table?: Omit<LayoutPreview, 'layout'>;
  /** It has signals, though it may raise a question. */
  isRecording?: boolean;
  /** This program wrote it. */
  ownExport?: boolean;
};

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
  /** The samples or markers of a BrainVision recording, which are read with its header. */
  | { kind: 'part' }
  /** A problem that has a `question` goes away once its answer is among the options. */
  | { kind: 'problem'; problem: Problem };

const fileToRead = z.object({ token: name, options: readOptions });
/** Without a derivation, the labels go to the channel that they name, or else to the default channel. */
const labelsToRead = fileToRead.extend({ derivation: derivation.optional() });
const timeLine = z.object({
  start: name.nullable(),
  segments: z.array(span),
  cut: z.literal(true).optional(),
  lights: z.object(lights).optional(),
  channels: z.array(z.object({ label: name, rateHz: z.number() })).optional(),
});
const companions = { hypnogram: fileToRead.nullable(), labels: z.array(labelsToRead) };

const importPlan = z.object({ recording: fileToRead, channels: z.array(name).min(1), ...companions, ...adaptations });
export type ImportPlan = z.infer<typeof importPlan>;

/** What the user said of one file, kept for the next of its layout. */
const layoutAnswers = z.object({ layout: name, options: readOptions, channels: z.array(name).optional() });
export type LayoutAnswers = z.infer<typeof layoutAnswers>;

export interface Neighbours {
  /** The paths of the recordings nearby that were not chosen. They may have a better claim to a file. */
  rivals: string[];
  /** Hypnograms and labels that were not chosen, each with the token of its recording. */
  beside: { recording: string; file: ChosenFile }[];
}

export const intakeRoutes = {
  /** A folder gives the files in it and below it. Empty if the user cancels. */
  'import.choose': route<ChosenFile[]>()(z.object({ what: z.enum(['files', 'folder']) })),
  /** With a recording's `timeLine`, stages and labels are fitted to it, as the import will do. */
  'import.preview': route<FilePreview[]>()(z.array(fileToRead.extend({ timeLine: timeLine.optional() }))),
  /** What lies on the disk around the recordings, other than the `chosen` files. */
  'import.neighbours': route<Neighbours>()(z.object({ recordings: z.array(name), chosen: z.array(name) })),
  /** A study, as far as files must fit it. */
  'import.study': route<{ name: string; info: RecordingInfo; files: TakenFile[] }>()(ofStudy),
  'import.layouts': route<LayoutAnswers[]>()(nothing),
  /** Each takes the place of what was kept for its layout. One with no answers is forgotten. */
  'import.remember': route()(z.array(layoutAnswers)),
  /** With `detect`, each study's detection is queued after its import, on its scorers' channels or its default. */
  'import.start': route<Job[]>()(z.object({ plans: z.array(importPlan), detect: detectionSettings.nullable() })),
  'import.attach': route<Job>()(ofStudy.extend(companions)),
};
