import { ascending, group } from 'd3-array';
import type { PatientLink } from '../model/patient.ts';
import type { StudyRecord } from '../model/study.ts';
import { makePatientKey } from '../patients/identity.ts';
import { isDated, numberNight } from '../patients/night-order.ts';
import { monthsOldAtRecording } from '../spindles/age-groups.ts';
import { datedStart } from '../text/times.ts';

/** Whose night it is, and when. An anonymous study gives only the link. */
export interface NightOfPatient extends PatientLink {
  name: string;
  code: string;
  /** Null where there is no date. */
  start: string | null;
  ageMonths: number | null;
}

/** `patient` is absent from an export of the first release. */
type Night = { study: string; patient?: NightOfPatient };

export function describePatient(
  study: Pick<StudyRecord, 'info' | 'typedDate' | 'checksum' | 'patientLink'>,
): NightOfPatient {
  const { patient } = study.info;
  const start = datedStart(study.info.start, study.typedDate);
  return {
    ...(study.patientLink ?? { key: makePatientKey(study.checksum), night: null }),
    name: patient.name,
    code: patient.code,
    start: isDated(start) ? start : null,
    ageMonths: monthsOldAtRecording({ start, patient }),
  };
}

const DETAILS_CHANGED =
  "The patient's name or ID was changed after signing. The signed report has the earlier details: reopen it to amend them.";

/** A signed report is frozen, but a cohort must know whose night it is as that now stands. */
export function withCurrentPatient<Signed extends Night & { cautions?: string[] }>(
  signed: Signed,
  study: Parameters<typeof describePatient>[0],
  anonymous: boolean,
): Signed {
  const now = describePatient(study);
  if (anonymous) return { ...signed, patient: { ...now, name: '', code: '', start: null, ageMonths: null } };
  const changed = signed.patient && (signed.patient.name !== now.name || signed.patient.code !== now.code);
  return { ...signed, patient: now, ...(changed && { cautions: [...(signed.cautions ?? []), DETAILS_CHANGED] }) };
}

export function groupByPatient<Item extends Night>(nights: readonly Item[]): Item[][] {
  return [...group(nights, (night) => night.patient?.key ?? night.study).values()];
}

/** A night's place by date among `nights`, which are one patient's. Null where it is not known. */
export function placeNight({ patient }: Night, nights: readonly Night[]): number | null {
  if (!patient) return null;
  const others = nights.flatMap((night) => night.patient ?? []);
  if (patient.start !== null) {
    const starts = others.map(({ start }) => start);
    return numberNight(patient.start, starts);
  }
  const { night: own } = patient;
  return own && 1 + new Set(others.flatMap(({ night }) => (night !== null && night < own ? night : []))).size;
}

/** Statistics across people take their points to be independent, so a patient counts once: by the first night. */
export function keepFirstNights<Item extends Night>(nights: readonly Item[]): Item[] {
  const firsts = groupByPatient(nights).map((own) => {
    const place = (night: Item): number => placeNight(night, own) ?? own.length + 1;
    return own.toSorted((a, b) => place(a) - place(b) || ascending(a.study, b.study))[0];
  });
  return nights.filter((night) => firsts.includes(night));
}
