import { ascending, group } from 'd3-array';
import { anonymiseCovariates, readCovariate, readGivenAgeMonths, type Covariates } from '../model/covariates.ts';
import type { PatientLink } from '../model/patient.ts';
import type { StudyRecord } from '../model/study.ts';
import { makePatientKey } from '../patients/identity.ts';
import { isDated, numberNight } from '../patients/night-order.ts';
import { findAgeMonths, findAgeYears } from '../spindles/age-groups.ts';
import { datedStart } from '../text/times.ts';
import { capAge } from './anonymise.ts';

/** Whose night it is, and when. An anonymous study gives the link, the sex and the age in whole years. */
export interface NightOfPatient extends PatientLink {
  name: string;
  code: string;
  /** Null where there is no date. */
  start: string | null;
  ageMonths: number | null;
  /** Absent from the exports of earlier releases. */
  sex?: 'F' | 'M' | null;
}

/** `patient` is absent from an export of the first release. */
type Night = { study: string; patient?: NightOfPatient };

export function describePatient(
  study: Pick<StudyRecord, 'info' | 'typedDate' | 'checksum' | 'patientLink' | 'covariates'>,
): NightOfPatient {
  const { patient } = study.info;
  const start = datedStart(study.info.start, study.typedDate);
  return {
    ...(study.patientLink ?? { key: makePatientKey(study.checksum), night: null }),
    name: patient.name,
    code: patient.code,
    start: isDated(start) ? start : null,
    ageMonths: findAgeMonths(study),
    sex: readSex(patient.sex) ?? readSex(readCovariate(study, 'sex') ?? ''),
  };
}

function readSex(text: string): NightOfPatient['sex'] {
  return /^f(emale)?$/i.test(text) ? 'F' : /^m(ale)?$/i.test(text) ? 'M' : null;
}

export interface Disclosure {
  anonymous: boolean;
  /** An anonymous export may include the free columns. */
  freeColumns?: boolean;
}

const DETAILS_CHANGED =
  "The patient's name or ID was changed after signing. The signed report has the earlier details: reopen it to amend them.";

const AGES_DIFFER =
  "The age in the study's column differs from the one that the patient's dates give. Check that the row is this patient's.";

/** A signed report is frozen, but a table must say whose night it is, and of which group, as these now stand. */
export function withCurrentPatient<Figures extends Night & { cautions?: string[] }>(
  figures: Figures,
  study: Parameters<typeof describePatient>[0],
  { anonymous, freeColumns = false }: Disclosure,
): Figures & { covariates?: Covariates } {
  const now = describePatient(study);
  const years = capAge(findAgeYears(study));
  const patient = anonymous ? { ...now, name: '', code: '', start: null, ageMonths: years && 12 * years } : now;
  const covariates = anonymous ? anonymiseCovariates(study, freeColumns) : (study.covariates ?? {});
  const earlier = figures.patient ?? patient;
  const cautions = [
    (earlier.name !== patient.name || earlier.code !== patient.code) && DETAILS_CHANGED,
    // A table may give the age at enrolment, or in whole years.
    Math.abs((readGivenAgeMonths(study) ?? NaN) - (now.ageMonths ?? NaN)) >= 24 && AGES_DIFFER,
  ].filter((text) => text !== false);
  return {
    ...figures,
    patient,
    ...(Object.keys(covariates).length > 0 && { covariates }),
    ...(cautions.length > 0 && { cautions: [...(figures.cautions ?? []), ...cautions] }),
  };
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
