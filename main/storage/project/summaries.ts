import { sum } from 'd3-array';
import type { StudySummary } from '../../../core/contract/studies.ts';
import { totalSeconds } from '../../../core/model/spans.ts';
import { lacksStages, listStudyWarnings, partlyStaged } from '../../../core/review/cautions.ts';
import { reviewProgress } from '../../../core/review/progress.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { datedStart } from '../../../core/text/times.ts';
import { isDamage } from './file/faults.ts';
import { cached, readRevision } from './tables/cache.ts';
import type { Project } from './project.ts';
import { readSignatures } from './tables/signatures.ts';
import { loadStudy, readRecordingInfo, studyRow, studyRows, type StudyRow } from './tables/studies.ts';

type ReviewSummary = Pick<
  StudySummary,
  'staged' | 'estimated' | 'lacksStages' | 'partlyStaged' | 'scorers' | 'detected' | 'outdated' | 'warnings'
>;

/** Reads the labels only of the studies that have changed since the last time. A damaged one is listed as such. */
export function listStudies(project: Project): Promise<StudySummary[]> {
  const summaries = project.read(() =>
    studyRows(project).map((row) => summarise(project, row).catch((error: unknown) => summariseDamaged(row, error))),
  );
  return Promise.all(summaries);
}

function summariseDamaged({ id, name, fileName }: StudyRow, error: unknown): StudySummary {
  if (!isDamage(error)) throw error;
  return {
    id,
    name,
    fileName,
    damage: error.message,
    patient: { name: '', code: '', birthDate: '', sex: '' },
    start: null,
    signatures: [],
    recordedSeconds: 0,
    channels: [],
    staged: false,
    estimated: false,
    lacksStages: false,
    partlyStaged: null,
    scorers: 0,
    detected: null,
    outdated: false,
    warnings: 0,
  };
}

async function summarise(project: Project, row: StudyRow): Promise<StudySummary> {
  const { id, name } = studyRow(project, row.id);
  const { fileName, patient, start, segments, channels } = readRecordingInfo(project, row);
  const entry = { studyId: id, key: 'summary', stamp: readRevision(project, id) };
  const signatures = readSignatures(project, id);
  const review = await cached(project, entry, () => summariseReview(project, id));
  return {
    id,
    name,
    fileName,
    patient,
    start: datedStart(start, row.typedDate),
    signatures,
    recordedSeconds: totalSeconds(segments),
    channels: channels.map((channel) => channel.name),
    ...review,
  };
}

function summariseReview(project: Project, studyId: number): ReviewSummary {
  const study = resolveStudy(loadStudy(project, studyId));
  const { results } = study;
  const scorers = study.sets.filter((set) => set.origin.kind === 'scorer');
  const spindles = results.some((set) => set.outdated) ? null : sum(results, (set) => set.spindles.length);
  return {
    staged: study.hypnogram.length > 0,
    estimated: study.staging.origin.kind === 'estimate',
    lacksStages: lacksStages(study),
    partlyStaged: partlyStaged(study),
    scorers: scorers.length,
    detected: results.length > 0 ? { spindles, progress: reviewProgress(results) } : null,
    outdated: study.sets.some((set) => set.outdated),
    warnings: listStudyWarnings(study).length,
  };
}
