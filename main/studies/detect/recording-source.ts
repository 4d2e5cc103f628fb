import type { ReadOptions } from '../../../core/model/read-options.ts';
import type { Recording } from '../../../core/model/recording.ts';
import type { Span } from '../../../core/model/spans.ts';
import { openRecording } from '../../storage/files/read.ts';

/** Where a thread can open a recording for itself. */
export type RecordingSource =
  | { kind: 'file'; path: string; options: ReadOptions; segments?: Span[] }
  | { kind: 'project'; path: string; studyId: number };

export async function openSource(source: RecordingSource): Promise<Recording & { close(): void }> {
  if (source.kind === 'file') return openRecording(source.path, source.options, source.segments);
  // Loaded only here, so that a run on a plain file never touches SQLite.
  const [{ Project }, { studyRecording }] = await Promise.all([
    import('../../storage/project/project.ts'),
    import('../../storage/project/tables/signals.ts'),
  ]);
  const project = new Project(source.path, 'read');
  try {
    return { ...studyRecording(project, source.studyId), close: () => project.close() };
  } catch (error) {
    project.close();
    throw error;
  }
}

/** A project keeps the near misses, for its reviews. */
export function searchableIn(projectFile: string, studyId: number): { source: RecordingSource; keepsNearMisses: true } {
  return { source: { kind: 'project', path: projectFile, studyId }, keepsNearMisses: true };
}
