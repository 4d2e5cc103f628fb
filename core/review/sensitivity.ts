// A study has one sensitivity, for the results of all its channels.
import { adjustSettings, areSameSettings } from '../method/settings.ts';
import type { Edit } from '../model/edits.ts';
import { derivationName, type Derivation } from '../model/signal.ts';
import type { DetectionSettings } from '../model/spindle.ts';
import { DETECTOR_REVISIONS } from '../spindles/revisions.ts';
import { isLeftOutByDetector, liesInCountedTime, type ResolvedSet } from './resolve-set.ts';
import { resultOn, type ResolvedStudy } from './resolve-study.ts';

type Results = Pick<ResolvedStudy, 'results'>;

/** Empty where no result has one. There are several only where the channels were set apart, as earlier releases could. */
export function listSensitivities({ results }: Results): number[] {
  return [...new Set(results.flatMap(({ sensitivity }) => sensitivity ?? []))];
}

/** One edit for all the channels. Null where it would change nothing. */
export function sensitivityEdit(study: Results, sensitivity: number): Edit | null {
  if (listSensitivities(study).every((own) => own === sensitivity)) return null;
  const [setId, ...otherSetIds] = study.results.filter((set) => set.sensitivity !== null).map(({ id }) => id);
  return { kind: 'sensitivity', setId, sensitivity, ...(otherSetIds.length > 0 && { otherSetIds }) };
}

/** How many spindles would be counted at this sensitivity. Verdicts hold at any. */
export function previewCount(set: ResolvedSet, sensitivity: number): number {
  if (set.sensitivity === null) return set.spindles.length;
  return set.candidates.filter(
    (label) =>
      (label.verdict ? label.verdict === 'accepted' : !isLeftOutByDetector(label, sensitivity)) &&
      liesInCountedTime(set, label),
  ).length;
}

export function withStudySensitivity(settings: DetectionSettings, study: Results): DetectionSettings {
  return adjustSettings(settings, { sensitivity: listSensitivities(study).at(0) });
}

/** Where channels are added, those whose result already has these settings are not searched again. */
export function leaveOutSearched(derivations: Derivation[], settings: DetectionSettings, study: Results): Derivation[] {
  const others = derivations.filter((derivation) => {
    const run = resultOn(study, derivationName(derivation))?.detection;
    const isCurrent = run?.revision === DETECTOR_REVISIONS[settings.detector];
    return !(isCurrent && areSameSettings({ ...run.settings, sensitivity: settings.sensitivity }, settings));
  });
  return others.length > 0 ? others : derivations;
}
