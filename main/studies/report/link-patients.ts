// Whose night a recording is, where there is no project to say.
import { groups, least } from 'd3-array';
import { InputError } from '../../../core/model/input-error.ts';
import type { PatientLink } from '../../../core/model/patient.ts';
import type { RecordingInfo } from '../../../core/model/recording.ts';
import { fingerprintPatient, makePatientKey, readPatientId } from '../../../core/patients/identity.ts';
import { numberNight } from '../../../core/patients/night-order.ts';
import { warnOfSharedIds } from '../../../core/report/cohort-cautions.ts';
import { computeDigest } from '../../storage/export/export-manifest.ts';
import { computeChecksum } from '../../storage/files/checksum.ts';
import { openRecording } from '../../storage/files/read.ts';
import type { PlannedStudy, Recipe } from './batch-plan.ts';

/**
 * This needs no other file, so runs on many computers agree. It is not anonymous: a guessed name could be tested
 * against it.
 */
export function linkByDetails({ patient }: RecordingInfo): PatientLink | undefined {
  const fingerprint = fingerprintPatient(patient);
  return fingerprint === null ? undefined : { key: makePatientKey(computeDigest(fingerprint)), night: null };
}

/** An anonymous key must not depend on a name or an ID, so it comes from the patient's first recording in the run. */
export function linkAnonymously(
  studies: readonly PlannedStudy[],
  { reading }: Recipe,
): { studies: PlannedStudy[]; warnings: string[] } {
  const headers = studies.flatMap((study) => {
    const info = study.kind === 'file' && studies.length > 1 ? readHeader(study.path, reading) : null;
    return info ? { study, patient: info.patient, start: info.start } : [];
  });
  const links = new Map<PlannedStudy, PatientLink>();
  const patients = groups(headers, ({ patient, study }) => fingerprintPatient(patient) ?? study);
  for (const [, nights] of patients.filter(([, own]) => own.length > 1)) {
    const first = least(nights, ({ start, study }) => `${start} ${study.path}`) ?? nights[0];
    const [key, starts] = [makePatientKey(computeChecksum(first.study.path)), nights.map(({ start }) => start)];
    for (const { study, start } of nights) links.set(study, { key, night: numberNight(start, starts) });
  }
  const warning = warnOfSharedIds(patients.map(([, [{ patient }]]) => readPatientId(patient)));
  return {
    studies: studies.map((study) => (links.has(study) ? { ...study, patientLink: links.get(study) } : study)),
    warnings: warning === null ? [] : [warning],
  };
}

/** A file that cannot be read fails by itself when its turn comes. */
function readHeader(file: string, reading: Recipe['reading']): RecordingInfo | null {
  try {
    const { info, close } = openRecording(file, reading);
    close();
    return info;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}
