import { distinctDerivations, type Derivation } from '../../../core/model/signal.ts';
import type { ChannelDetection, DetectionSettings } from '../../../core/model/spindle.ts';
import type { NamedStages } from '../../../core/model/staging.ts';
import { lacksStages } from '../../../core/review/cautions.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { defaultDerivation } from '../../../core/channels/derivations.ts';
import { findStudyAgeGroup, withAgeGroup } from '../../../core/spindles/age-groups.ts';
import { estimateStaging } from '../../../core/staging/estimated-staging.ts';
import { listScoredDerivations } from '../../../core/intake/channels.ts';
import { storeRuns, type Purpose } from '../../storage/project/runs.ts';
import { appendEdit } from '../../storage/project/tables/edits.ts';
import { studyRecording } from '../../storage/project/tables/signals.ts';
import { checkUnlocked } from '../../storage/project/tables/signatures.ts';
import { loadStudy } from '../../storage/project/tables/studies.ts';
import { lowerPriority } from '../../workers/priority.ts';
import { refreshRuns, searchStudy } from './search-study.ts';
import type { TaskContext } from '../context.ts';

export interface DetectRequest {
  studyId: number;
  /** `scored` stands for the channels that have a scorer's labels. With none, the study's default channel. */
  derivations: Derivation[] | 'scored';
  settings: DetectionSettings;
  /** By default, the result. */
  purpose?: Purpose;
  /** If the study lacks stages. */
  estimateSleep?: boolean;
  /** A child or an infant takes its own band and durations. */
  byAge?: boolean;
  author?: string;
  threads?: number;
}

export interface Searched {
  namedStages: NamedStages;
  derivations: Derivation[];
  detections: ChannelDetection[];
}

/** The window reads the sets from the project, so they need not be sent to it. */
export async function detectStudy(request: DetectRequest, context: TaskContext): Promise<void> {
  // Detection takes every core, so it gives way to the window.
  lowerPriority();
  await detectAndStore(request, context);
}

/** Searches with the stages and artifact marks as they are edited now, and stores all channels' sets in one step. */
export async function detectAndStore(request: DetectRequest, { project, onProgress }: TaskContext): Promise<Searched> {
  const { studyId, threads, purpose = 'result', author = '' } = request;
  checkUnlocked(project, studyId);
  const record = loadStudy(project, studyId);
  let study = resolveStudy(record);
  const settings = request.byAge ? withAgeGroup(request.settings, findStudyAgeGroup(study)) : request.settings;
  const wanted = request.derivations === 'scored' ? listScoredDerivations(study.sets) : request.derivations;
  const derivations = wanted.length > 0 ? distinctDerivations(wanted) : [defaultDerivation(study.info)];
  const given = { hypnogram: study.hypnogram, lights: study.staging.lights, warnings: [] };
  const estimate = request.estimateSleep &&
    lacksStages(study) && {
      kind: 'hypnogram' as const,
      ...estimateStaging(studyRecording(project, studyId), {
        fallback: derivations[0],
        stages: settings.stages,
        given,
      }),
    };
  // The estimate is stored only after the search, so that a run that fails or is cancelled leaves nothing.
  if (estimate) {
    const id = (record.edits.at(-1)?.id ?? 0) + 1;
    study = resolveStudy({ ...record, edits: [...record.edits, { id, author, at: '', edit: estimate }] });
  }
  const { detections, runs } = await searchStudy(project, study, { derivations, settings }, { threads, onProgress });
  if (estimate) {
    await project.write(() => {
      // Stages that were given meanwhile stand, and the run is then redone for them.
      const now = resolveStudy(loadStudy(project, studyId)).hypnogram;
      if (JSON.stringify(now) === JSON.stringify(given.hypnogram)) appendEdit(project, studyId, author, estimate);
    });
  }
  await storeRuns(project, studyId, runs, { purpose, author });
  return { namedStages: study.namedStages, derivations, detections };
}

export async function refreshStudy(studyId: number, { project, onProgress }: TaskContext): Promise<void> {
  lowerPriority();
  await refreshRuns(project, studyId, { onProgress });
}
