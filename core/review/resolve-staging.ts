import { intersectSpans, mergeSpans, subtractSpans, totalSeconds, type Span } from '../model/spans.ts';
import { clipRuns, EPOCH_SECONDS, restage, spansInStages, STAGES, type Hypnogram } from '../model/stages.ts';
import { nameStages, tidyLights, type Lights, type NamedStages, type Staging } from '../model/staging.ts';
import type { StudyRecord } from '../model/study.ts';
import type { AppliedEdit } from './edit-log.ts';

export interface ResolvedStaging {
  /** The hypnogram in force, as it was imported. */
  staging: Staging;
  /** As edited, and only over recorded time: a gap is never sleep. */
  hypnogram: Hypnogram;
  /** The same, for whatever shows a stage or labels a figure with one. */
  namedStages: NamedStages;
  lights: Lights;
  /** How many epochs a person has given another stage than they came with. */
  editedEpochs: number;
  /** A person has changed the lights from what they came as. */
  editedLights: boolean;
}

export function resolveStaging(record: Omit<StudyRecord, 'labelSets'>, edits: readonly AppliedEdit[]): ResolvedStaging {
  let { hypnogram, lights } = record;
  let staging: Staging = {
    hypnogram,
    lights,
    origin: record.hypnogramOrigin,
    warnings: record.hypnogramWarnings ?? [],
  };
  // Lights from a hypnogram are replaced with it. Lights that a person set stay, unless the new hypnogram has its own.
  const byHand: Lights = { off: null, on: null };
  let restaged: Span[] = [];
  for (const { edit } of edits) {
    if (edit.kind === 'restage') {
      hypnogram = restage(hypnogram, edit.span, edit.stage);
      restaged.push(edit.span);
    }
    if (edit.kind === 'lights') {
      for (const light of ['off', 'on'] as const) if (edit[light] !== lights[light]) byHand[light] = edit[light];
      lights = tidyLights(edit.breaks ? edit : { ...lights, off: edit.off, on: edit.on });
    }
    if (edit.kind === 'hypnogram') {
      staging = edit;
      restaged = [];
      hypnogram = edit.hypnogram;
      lights = tidyLights({ ...edit.lights, off: edit.lights.off ?? byHand.off, on: edit.lights.on ?? byHand.on });
      if ((lights.off ?? -Infinity) >= (lights.on ?? Infinity)) lights = edit.lights;
    }
  }
  // Once a person has staged all of an estimate's time, nothing of it is left.
  if (staging.origin.kind === 'estimate' && subtractSpans(staging.hypnogram, mergeSpans(restaged)).length === 0) {
    staging = { ...staging, origin: { kind: 'none' }, warnings: [] };
  }
  const { segments } = record.info;
  const recorded = stagesWithin(hypnogram, segments);
  return {
    staging,
    hypnogram: recorded,
    namedStages: nameStages(recorded, staging.origin),
    lights,
    editedLights: JSON.stringify(tidyLights(lights)) !== JSON.stringify(tidyLights(staging.lights)),
    editedEpochs: countChangedEpochs(staging.hypnogram, hypnogram, segments),
  };
}

export function stagesWithin(hypnogram: Hypnogram, spans: readonly Span[]): Hypnogram {
  return spans.flatMap(({ start, end }) => clipRuns(hypnogram, start, end));
}

function countChangedEpochs(before: Hypnogram, after: Hypnogram, segments: readonly Span[]): number {
  if (before === after) return 0;
  const changed = STAGES.flatMap((stage) => {
    const [was, is] = [spansInStages(before, [stage]), spansInStages(after, [stage])];
    return [...subtractSpans(was, is), ...subtractSpans(is, was)];
  });
  return Math.max(0, Math.ceil(totalSeconds(intersectSpans(changed, segments)) / EPOCH_SECONDS - 1e-6));
}
