import { derivationName, type Derivation } from '../../../core/model/signal.ts';
import type { DetectionSettings } from '../../../core/model/spindle.ts';
import { artifactEditsOn } from '../../../core/review/artifact-edits.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { defaultDerivation } from '../../../core/spindles/channels.ts';
import { detectedLabelSet } from '../../../core/spindles/label-set.ts';
import { attachScorings } from '../../project/import.ts';
import { loadStudy } from '../../project/studies.ts';
import { detectChannels } from '../pool.ts';
import type { TaskContext } from '../task.ts';

export interface DetectRequest {
  studyId: number;
  /** `scored` stands for the channels that have a scorer's labels. With none, the study's default channel. */
  derivations: Derivation[] | 'scored';
  settings: DetectionSettings;
  threads?: number;
}

/** Searches with the stages and artifact marks as they are edited now, and stores all channels' sets in one step. */
export async function detectStudy(request: DetectRequest, { project, onProgress }: TaskContext): Promise<void> {
  const { studyId, settings, threads } = request;
  const { info, hypnogram, applied, sets: existing } = resolveStudy(loadStudy(project, studyId));
  const scored = existing.filter(({ origin }) => origin.kind === 'scorer').map((set) => set.derivation);
  const wanted = request.derivations === 'scored' ? scored : request.derivations;
  const distinct = [...new Map(wanted.map((derivation) => [derivationName(derivation), derivation])).values()];
  const derivations = distinct.length > 0 ? distinct : [defaultDerivation(info)];
  const artifactEdits = derivations.map((derivation) => artifactEditsOn(derivationName(derivation), applied));
  const source = { kind: 'project', path: project.file, studyId } as const;
  const found = await detectChannels(source, derivations, hypnogram, settings, { threads, onProgress, artifactEdits });
  const sets = found.map((detection, i) => detectedLabelSet(detection, derivations[i], settings));
  await attachScorings(project, studyId, { stages: null, sets });
}
