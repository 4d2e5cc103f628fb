import { readGivenAgeMonths } from '../model/covariates.ts';
import type { RecordingInfo } from '../model/recording.ts';
import type { DetectionSettings } from '../model/spindle.ts';
import type { StudyRecord } from '../model/study.ts';
import { datedStart } from '../text/times.ts';

export interface AgeGroup {
  name: string;
  fromYears: number;
  /** Null for adults, who take the laboratory's settings. */
  settings: Pick<DetectionSettings, 'autoBand' | 'durationSeconds'> | null;
}

/** Children's frontal spindles can lie below 11 Hz, and infants' last up to several seconds. Oldest first. */
export const AGE_GROUPS: readonly AgeGroup[] = [
  { name: 'Adult', fromYears: 18, settings: null },
  { name: 'Child', fromYears: 2, settings: { autoBand: true, durationSeconds: [0.5, 5] } },
  { name: 'Infant', fromYears: 0, settings: { autoBand: true, durationSeconds: [0.5, 10] } },
];

type Aged = Pick<StudyRecord, 'info' | 'typedDate' | 'ageYears' | 'covariates'>;

/** EDF's earliest date, which stands in for one that was withheld. */
const WITHHELD_DATE = '1985-01-01';
const OLDEST_YEARS = 115;

/** In whole months. Null where either date is missing, or looks like an anonymiser's. */
export function monthsOldAtRecording({ start, patient }: Pick<RecordingInfo, 'start' | 'patient'>): number | null {
  const [born, recorded] = [patient.birthDate, start?.slice(0, 10) ?? ''];
  if (born === '' || recorded <= born || recorded === WITHHELD_DATE) return null;
  const [from, to] = [born, recorded].map((date) => date.split('-').map(Number));
  const months = 12 * (to[0] - from[0]) + to[1] - from[1] - Number(to[2] < from[2]);
  return months < 12 * OLDEST_YEARS ? months : null;
}

/** A patient of unknown age is taken for an adult. */
export function findAgeGroup(info: Pick<RecordingInfo, 'start' | 'patient'>): AgeGroup {
  return groupAged((monthsOldAtRecording(info) ?? Infinity) / 12);
}

export function findStudyAgeGroup(study: Aged): AgeGroup {
  return groupAged(findAgeYears(study) ?? Infinity);
}

/** By the typed date where the recording has none, and by the study's `age` column where the dates give no age. */
export function findAgeMonths(study: Aged): number | null {
  const { info, typedDate } = study;
  const start = datedStart(info.start, typedDate);
  return monthsOldAtRecording({ patient: info.patient, start }) ?? readGivenAgeMonths(study);
}

/** In whole years. */
export function findAgeYears(study: Aged): number | null {
  const months = findAgeMonths(study);
  return months === null ? (study.ageYears ?? null) : Math.floor(months / 12);
}

function groupAged(years: number): AgeGroup {
  return AGE_GROUPS.find(({ fromYears }) => years >= fromYears) ?? AGE_GROUPS[0];
}

/** `adult` holds the band and the durations that the laboratory uses for adults. */
export function withAgeGroup(settings: DetectionSettings, group: AgeGroup, adult = settings): DetectionSettings {
  const { autoBand, durationSeconds } = group.settings ?? adult;
  const changed: DetectionSettings = {
    ...settings,
    autoBand,
    durationSeconds: durationSeconds && [...durationSeconds],
  };
  if (!changed.autoBand) delete changed.autoBand;
  if (!changed.durationSeconds) delete changed.durationSeconds;
  // A calibration on adults says nothing of children.
  if (group.settings) delete changed.calibration;
  return changed;
}
