import { readPatientId } from '../patients/identity.ts';
import { listDifferences } from '../review/method.ts';
import { countStudies } from '../text/numbers.ts';
import type { ChannelSummary, StudyFigures } from './cohort.ts';
import { groupByPatient } from './patient-nights.ts';

/** What whoever pools these studies must know. */
export function listCohortCautions(nights: readonly StudyFigures[]): string[] {
  const ids = groupByPatient(nights).map(([{ patient }]) => (patient ? readPatientId(patient) : null));
  return [
    warnOfUnlikeMethods(nights.flatMap(({ channels }) => channels)),
    partlyScored(nights),
    warnOfSharedIds(ids),
  ].filter((text) => text !== null);
}

export function warnOfUnlikeMethods(
  channels: readonly Pick<ChannelSummary, 'method' | 'detector' | 'sensitivity'>[],
): string | null {
  const methods = channels.flatMap(({ method }) => method ?? []);
  // The first release kept no more of its method than these two.
  const known = channels.map(({ detector, sensitivity }) => `${detector} ${sensitivity}`);
  const older = methods.length < channels.length && new Set(known).size > 1 ? ['detector or sensitivity'] : [];
  const differences = [listDifferences(methods), older].find((list) => list.length > 0);
  return differences
    ? `The studies differ in ${differences.join(' and ')}, so their figures should not be pooled.`
    : null;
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
