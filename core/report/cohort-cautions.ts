import { readPatientId } from '../patients/identity.ts';
import { judgeLikeness, type Basis } from '../method/basis.ts';
import { isIncluded } from '../model/covariates.ts';
import { countStudies } from '../text/numbers.ts';
import { groupByPatient } from './patient-nights.ts';
import { nameCountedTime, type Counts, type StudyFigures } from './study-figures.ts';

/** The cautions for anyone who pools these studies. */
export function listCohortCautions(all: readonly StudyFigures[]): string[] {
  const nights = all.filter(isIncluded);
  const ids = groupByPatient(nights).map(([{ patient }]) => (patient ? readPatientId(patient) : null));
  const channels = nights.flatMap((night) => night.channels);
  return [
    nights.length > 1 ? warnOfUnlikeMethods(channels) : null,
    warnOfUnlikeTime(channels),
    partlyScored(nights),
    warnOfSharedIds(ids),
  ].filter((text) => text !== null);
}

export function warnOfUnlikeMethods(bases: readonly Basis[]): string | null {
  const { obstacles, automaticOnly } = judgeLikeness(bases, 'pool');
  if (obstacles.length > 0)
    return `The studies differ in ${obstacles.join(' and ')}, so their figures should not be pooled.`;
  return automaticOnly ? "The studies were not all reviewed alike, so pool only the detector's own counts." : null;
}

export function warnOfUnlikeTime(channels: readonly Counts[]): string | null {
  const kinds = [...new Set(channels.map(nameCountedTime).filter(Boolean))];
  if (kinds.length < 2) return null;
  return `The overall figures cover different stages (${kinds.join(', ')}), so compare the studies stage by stage.`;
}

/** Takes each patient's ID, as `readPatientId` gives it. */
export function warnOfSharedIds(ids: readonly (string | null)[]): string | null {
  const shared = new Set(ids.filter((id, i) => id !== null && ids.indexOf(id) < i));
  if (shared.size === 0) return null;
  return (
    `Nights that share a patient ID (${[...shared].join(', ').toUpperCase()}) count as different patients, since name, ` +
    'birth date and sex do not show that they are one. If they are, merge them under Patients in the application.'
  );
}

function partlyScored(nights: readonly StudyFigures[]): string | null {
  const partial = nights.filter(({ channels }) =>
    channels.some(({ scorers }) => scorers.some(({ labelledPart }) => labelledPart)),
  );
  if (partial.length === 0) return null;
  return (
    `In ${countStudies(partial.length)} a scorer's labels start late or stop early. If the rest was not scored, the ` +
    "detector is compared with too low a density. Say what was scored, in Compare or with report's --span."
  );
}
