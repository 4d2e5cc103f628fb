import path from 'node:path';
import { InputError } from '../../../core/model/input-error.ts';
import type { ChannelInfo, Recording, RecordingInfo } from '../../../core/model/recording.ts';
import type { ScoredEvent } from '../../../core/model/scored-events.ts';
import type { Staging } from '../../../core/model/staging.ts';
import type { TakenFile } from '../../../core/model/taken-file.ts';
import { numbered } from '../../../core/text/numbered.ts';
import { countFreeBytes } from './file/reserve.ts';
import { checkNotSent } from './tables/assignment.ts';
import { appendEdit } from './tables/edits.ts';
import { insertLabelSet, type NewLabelSet } from './tables/label-sets.ts';
import type { Project } from './project.ts';
import { storedBytes, storeSignals } from './tables/signals.ts';
import { insertStaging, insertStudy, readRecordingInfo, studyRow, type StudyRow } from './tables/studies.ts';
import { insertTakenFiles } from './tables/taken-files.ts';

/** What comes with a recording, or is added to its study later. */
export interface Scorings {
  stages: Staging | null;
  sets: NewLabelSet[];
  /** Those of files that are added to a study later. A new study's are all in `stages`. */
  events?: ScoredEvent[];
  files?: TakenFile[];
}

export interface ImportedNight extends Scorings {
  source: Recording;
  /** Those of `source` to keep. */
  channels: ChannelInfo[];
  checksum: string;
}

const MEGABYTE = 1e6;
/** Room for the write-ahead log, and for the edits that follow. */
const SPARE_BYTES = 20 * MEGABYTE;

/** The study appears whole in the last step. If that is not reached, `abandonImports` clears away the signals. */
export async function importNight(
  project: Project,
  night: ImportedNight,
  onProgress: (fraction: number) => void = () => undefined,
): Promise<number> {
  checkNotSent(project);
  const { source, channels, checksum } = night;
  const remedy = 'Add stages or labels to that study, or delete it before importing again.';
  const repeats = checkNotRepeated(project, { ...source.info, channels, checksum }, remedy);
  const warnings = [...source.info.warnings, ...repeats];
  checkRoom(project, source.info, storedBytes(channels));
  const recordingId = await project.write(() => project.insert('recordings', { state: 'importing' }));
  await storeSignals(project, recordingId, night, onProgress);
  return project.write(() => {
    const finish = "UPDATE recordings SET state = 'stored' WHERE id = ? AND state = 'importing'";
    if (!project.run(finish, recordingId)) throw new Error('The import was abandoned.');
    const info = { ...source.info, channels, warnings };
    const name = unusedName(project, path.parse(info.fileName).name);
    const studyId = insertStudy(project, { recordingId, name, info, checksum });
    if (night.stages) insertStaging(project, studyId, night.stages);
    for (const set of night.sets) insertLabelSet(project, studyId, set);
    insertTakenFiles(project, studyId, night.files ?? []);
    return studyId;
  });
}

/** A hypnogram that comes later is an edit, so that it shows in the history and can be undone. */
export function attachScorings(
  project: Project,
  studyId: number,
  { stages, sets, events = [], files = [] }: Scorings,
  author = '',
): Promise<void> {
  return project.write(() => {
    checkNotSent(project);
    studyRow(project, studyId);
    if (stages) {
      const { hypnogram, lights, origin, warnings, events: own = [] } = stages;
      appendEdit(project, studyId, author, { kind: 'hypnogram', hypnogram, lights, origin, warnings, events: own });
    }
    if (events.length > 0) appendEdit(project, studyId, author, { kind: 'addEvents', events });
    for (const set of sets) insertLabelSet(project, studyId, set);
    insertTakenFiles(project, studyId, files);
  });
}

/**
 * A night that is in twice would count twice in the cohort, so a second study of it must at least add a channel.
 * Returns a warning for each study that has the recording with other channels.
 */
export function checkNotRepeated(
  project: Project,
  { fileName, channels, checksum }: Pick<RecordingInfo, 'fileName' | 'channels'> & { checksum: string },
  remedy: string,
): string[] {
  return studiesWithChecksum(project, checksum).map((study) => {
    const held = readRecordingInfo(project, study).channels.map(({ name }) => name);
    const cause = `This recording is already in the project, as the study "${study.name}".`;
    if (channels.some(({ name }) => !held.includes(name))) return `${cause} That study has other channels.`;
    throw new InputError({ file: fileName, cause, remedy });
  });
}

export function studiesWithChecksum(project: Project, checksum: string): StudyRow[] {
  return project.all('SELECT * FROM studies WHERE checksum = ? AND deletedAt IS NULL ORDER BY id', checksum);
}

/** Signals that filled the disk would leave no room even to save an edit. */
export function checkRoom(project: Project, { fileName }: RecordingInfo, bytes: number): void {
  const [free, needed] = [countFreeBytes(project.file), bytes * 1.03 + SPARE_BYTES];
  if (free >= needed) return;
  throw new InputError({
    file: fileName,
    cause: `The project's disk is too full: this needs ${Math.ceil(needed / MEGABYTE)} MB, and ${Math.floor(free / MEGABYTE)} MB are free.`,
    remedy: 'Free some space, or import fewer channels.',
  });
}

export function unusedName(project: Project, name: string): string {
  const query = 'SELECT 1 FROM studies WHERE name = ? AND deletedAt IS NULL';
  return numbered(name, (candidate) => project.get(query, candidate) !== undefined);
}
