import { computeChecksum } from '../../storage/files/checksum.ts';
import { openRecording } from '../../storage/files/read.ts';
import { eraseDiscarded } from '../../storage/project/erase.ts';
import { studiesWithChecksum } from '../../storage/project/import.ts';
import { replaceSignals } from '../../storage/project/keeping/copy-project.ts';
import { areSignalsSound } from '../../storage/project/tables/signals.ts';
import { verifyStudy } from '../../storage/project/tables/studies.ts';
import { readTakenFiles } from '../../storage/project/tables/taken-files.ts';
import type { TaskContext } from '../store.ts';

/**
 * Gives the studies of this very recording their signals again, where those are damaged or missing, and returns them.
 * Throws if their work is damaged, which no recording can mend.
 */
export async function mendFromRecording(
  { file, author = '' }: { file: string; author?: string },
  { project, onProgress }: TaskContext,
): Promise<{ id: number; name: string }[]> {
  const studies = studiesWithChecksum(project, computeChecksum(file));
  const damaged = studies.filter((row) => !areSignalsSound(project, row));
  for (const row of damaged) {
    const source = openRecording(
      file,
      readTakenFiles(project, row.id).find(({ role }) => role === 'recording')?.options,
    );
    await replaceSignals(project, row, { source, author }, onProgress).finally(() => source.close());
  }
  if (damaged.length > 0) await eraseDiscarded(project);
  for (const row of studies) verifyStudy(project, row);
  return damaged.map(({ id, name }) => ({ id, name }));
}
