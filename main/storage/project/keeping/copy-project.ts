import { InputError } from '../../../../core/model/input-error.ts';
import type { ChannelInfo, Recording, RecordingInfo } from '../../../../core/model/recording.ts';
import { damagedWork, isDamage, projectFault } from '../file/faults.ts';
import { checkRoom } from '../import.ts';
import type { Project } from '../project.ts';
import { appendLog } from '../tables/project-log.ts';
import { readSamples, storedBytes, storeSignals } from '../tables/signals.ts';
import { readRecordingInfo, storedStudyRow, type StudyRow } from '../tables/studies.ts';
import { salvageWork } from './salvage.ts';

type OnProgress = (fraction: number) => void;

/** About the part of a copy's time that the work takes. */
export const WORK_SHARE = 0.1;

/**
 * A verified copy to pass on, with nothing of an import or an erasure that was under way. Damaged work stops it, unless
 * that study is in the bin. Damaged signals are left out. Returns a warning for each thing left out.
 */
export async function copyProject(project: Project, draft: string, onProgress?: OnProgress): Promise<string[]> {
  project.checkInPlace();
  const { target, studies, losses } = salvageWork(project, draft, {
    kind: 'project',
    onProgress: (fraction) => onProgress?.(WORK_SHARE * fraction),
  });
  try {
    const inBin = (id: number): unknown => project.get('SELECT 1 FROM studies WHERE id = ? AND deletedAt NOT NULL', id);
    const damaged = studies.find(({ id, lost }) => lost.length > 0 && !inBin(id));
    if (damaged) throw damagedWork(damaged.name, damaged.lost[0].table);
    const findSources = (row: StudyRow, info: RecordingInfo): Recording[] => [
      storedSignals(project, row.recordingId, info),
    ];
    const lacking = await fillSignals(target, findSources, (done) =>
      onProgress?.(WORK_SHARE + (1 - WORK_SHARE) * done),
    );
    return [
      ...losses,
      ...lacking.map(
        ({ name, fileName }) =>
          `${name}: Its signals are damaged or missing, and are not in the copy. Import ${fileName} again to mend it.`,
      ),
    ];
  } finally {
    target.close();
  }
}

/** The samples under a recording's id, whatever has become of the study that had them. */
export function storedSignals(project: Project, recordingId: number, info: RecordingInfo): Recording {
  const readDigital = (channel: number, first: number, count: number): Int32Array => {
    const values = readSamples(project, recordingId, { channel, first, count });
    if (values) return values;
    throw projectFault(project.file, 'damaged');
  };
  return { info, readDigital };
}

/** Gives each study of a new file the signals of the first source that has them whole. Returns those left without. */
export async function fillSignals(
  target: Project,
  findSources: (row: StudyRow, info: RecordingInfo) => Iterable<Recording>,
  onProgress: OnProgress,
): Promise<StudyRow[]> {
  const rows = target.checksums.listOwners('studies').map((id) => storedStudyRow(target, id));
  const fill = async (row: StudyRow, done: number): Promise<boolean> => {
    const info = readRecordingInfo(target, row);
    for (const source of findSources(row, info)) {
      const channels = matchChannels(info.channels, source.info.channels);
      if (!channels) continue;
      try {
        await storeSignals(target, row.recordingId, { source, channels }, (part) =>
          onProgress((done + part) / rows.length),
        );
        return true;
      } catch (error) {
        if (!isDamage(error)) throw error;
        await target.write(() => target.run('DELETE FROM chunks WHERE recordingId = ?', row.recordingId));
      }
    }
    return false;
  };
  const lacking: StudyRow[] = [];
  for (const [done, row] of rows.entries()) if (!(await fill(row, done))) lacking.push(row);
  return lacking;
}

/** Gives a study new signals from its own recording. The old ones are left for `eraseDiscarded`. */
export async function replaceSignals(
  project: Project,
  row: StudyRow,
  { source, author }: { source: Recording; author: string },
  onProgress: OnProgress,
): Promise<void> {
  const channels = matchChannels(readRecordingInfo(project, row).channels, source.info.channels);
  if (!channels) {
    const cause = `The study "${row.name}" holds only a part of this recording, so it cannot be mended from it.`;
    throw new InputError({ file: source.info.fileName, cause, remedy: 'Ask for the file to be sent again.' });
  }
  checkRoom(project, source.info, storedBytes(channels));
  const recordingId = await project.write(() => project.insert('recordings', { state: 'importing' }));
  await storeSignals(project, recordingId, { source, channels }, onProgress);
  await project.write(() => {
    finishRecording(project, recordingId);
    project.run("UPDATE recordings SET state = 'discarded' WHERE id = ?", storedStudyRow(project, row.id).recordingId);
    project.run('UPDATE studies SET recordingId = ? WHERE id = ?', recordingId, row.id);
    appendLog(project, { action: 'mended', author, studyId: row.id, details: `From ${source.info.fileName}` });
  });
}

/** Call within `project.write`. */
export function finishRecording(project: Project, recordingId: number): void {
  const finish = "UPDATE recordings SET state = 'stored' WHERE id = ? AND state = 'importing'";
  if (!project.run(finish, recordingId)) throw new Error('The import was abandoned.');
}

/** Those of `offered` that are the `wanted` ones, in that order. A later version may name a signal differently. */
function matchChannels(wanted: readonly ChannelInfo[], offered: readonly ChannelInfo[]): ChannelInfo[] | null {
  const matched = wanted.flatMap(({ name, label, samples }) => {
    const alike = offered.filter((channel) => channel.label === label && channel.samples === samples);
    return (alike.length === 1 ? alike[0] : alike.find((channel) => channel.name === name)) ?? [];
  });
  return matched.length === wanted.length ? matched : null;
}
