// Searching a project's study as it now stands.
import { groups } from 'd3-array';
import { derivationName, type Derivation } from '../../../core/model/signal.ts';
import type { ChannelDetection, DetectionSettings } from '../../../core/model/spindle.ts';
import type { LabelSet, StudyRecord } from '../../../core/model/study.ts';
import { artifactEditsOn } from '../../../core/review/artifact-marks.ts';
import type { ResolvedSet } from '../../../core/review/resolve-set.ts';
import { resolveStudy, type ResolvedStudy } from '../../../core/review/resolve-study.ts';
import { searchInputs } from '../../../core/review/search-inputs.ts';
import { detectedLabelSet } from '../../../core/spindles/label-set.ts';
import type { Project } from '../../storage/project/project.ts';
import { redoRun } from '../../storage/project/tables/label-sets.ts';
import { loadStudy } from '../../storage/project/tables/studies.ts';
import { detectChannels, type DetectChannelsOptions } from './detect-channels.ts';

type SearchOptions = Pick<DetectChannelsOptions, 'threads' | 'onProgress'>;
type FreshRun = Omit<LabelSet, 'id' | 'createdAt'>;

export async function searchStudy(
  project: Project,
  { id: studyId, info, hypnogram, lights, applied }: ResolvedStudy,
  { derivations, settings }: { derivations: readonly Derivation[]; settings: DetectionSettings },
  options: SearchOptions,
): Promise<{ detections: ChannelDetection[]; runs: FreshRun[] }> {
  const night = { segments: info.segments, hypnogram, lights };
  const inputs = derivations.map((derivation) =>
    searchInputs(night, settings.stages, artifactEditsOn(derivationName(derivation), applied)),
  );
  const source = { kind: 'project', path: project.file, studyId } as const;
  const artifactEdits = inputs.map((input) => input.artifactEdits);
  const detections = await detectChannels(source, derivations, hypnogram, settings, {
    ...options,
    lights,
    artifactEdits,
  });
  const runs = detections.map((detection, i) => {
    const run = detectedLabelSet(detection, derivations[i], settings);
    return { ...run, origin: { ...run.origin, basis: inputs[i].basis } };
  });
  return { detections, runs };
}

/** Redoes the outdated runs and stores them, until none is left: the study may be edited meanwhile. */
export async function refreshRuns(project: Project, studyId: number, options: SearchOptions = {}): Promise<void> {
  for (;;) {
    const study = resolveStudy(loadStudy(project, studyId));
    const outdated = [study.results, study.sets]
      .map((sets) => sets.filter((set) => set.outdated))
      .find((sets) => sets.length > 0);
    if (!outdated) return;
    const runs = await searchAgain(project, study, outdated, options);
    await project.write(() => runs.forEach((run, setId) => redoRun(project, studyId, setId, run)));
  }
}

/** The study with its outdated results redone in memory, so that whatever only reads is up to date all the same. */
export async function withCurrentResults(
  project: Project,
  record: StudyRecord,
  options: SearchOptions = {},
): Promise<StudyRecord> {
  const study = resolveStudy(record);
  const runs = await searchAgain(
    project,
    study,
    study.results.filter((set) => set.outdated),
    options,
  );
  return { ...record, labelSets: record.labelSets.map((set) => ({ ...set, ...runs.get(set.id), name: set.name })) };
}

async function searchAgain(
  project: Project,
  study: ResolvedStudy,
  sets: readonly ResolvedSet[],
  options: SearchOptions,
): Promise<Map<number, FreshRun>> {
  const redone = new Map<number, FreshRun>();
  for (const [, alike] of groups(sets, (set) => JSON.stringify(set.detection?.settings))) {
    const settings = alike[0].detection?.settings;
    if (!settings) continue;
    const { runs } = await searchStudy(
      project,
      study,
      { derivations: alike.map((set) => set.derivation), settings },
      options,
    );
    alike.forEach((set, i) => redone.set(set.id, runs[i]));
  }
  return redone;
}
