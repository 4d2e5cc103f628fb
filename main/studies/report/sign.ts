import { InputError } from '../../../core/model/input-error.ts';
import type { Signature } from '../../../core/model/signature.ts';
import { buildReport } from '../../../core/report/build-report.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { freezeReport } from '../../storage/export/frozen-report.ts';
import { computeDigest } from '../../storage/export/export-manifest.ts';
import type { Project } from '../../storage/project/project.ts';
import { readRevision } from '../../storage/project/tables/cache.ts';
import { studyRecording } from '../../storage/project/tables/signals.ts';
import { checkUnlocked, insertSignature, readSignatures } from '../../storage/project/tables/signatures.ts';
import { loadStudy, studyRow } from '../../storage/project/tables/studies.ts';
import { readOtherNights, readReportOptions, stampPatient } from './project-report.ts';

export interface SigningOrder {
  studyId: number;
  technician: string;
  /** Of the draft that the technician has read. */
  stamp: string;
}

/** Changes whenever the study's draft could. */
export function stampDraft(project: Project, studyId: number): string {
  return project.read(() => {
    const details = { ...studyRow(project, studyId), position: null };
    const parts = [
      details,
      readRevision(project, studyId),
      readSignatures(project, studyId),
      readReportOptions(project),
      stampPatient(project, studyId),
    ];
    return computeDigest(JSON.stringify(parts));
  });
}

/** Freezes every export of the report, named and anonymous, and so locks the study. */
export async function signStudy(project: Project, { studyId, technician, stamp }: SigningOrder): Promise<Signature> {
  const [record, options] = project.read(() => {
    checkUnlocked(project, studyId);
    checkUnchanged(project, studyId, stamp);
    return [loadStudy(project, studyId), readReportOptions(project)] as const;
  });
  const earlier = record.signatures ?? [];
  const signature = { version: earlier.length + 1, technician, signedAt: new Date().toISOString(), reopening: null };
  const study = resolveStudy({ ...record, signatures: [...earlier, signature] });
  if (study.results.length === 0) {
    throw new InputError({ cause: 'The study has no result to sign.', remedy: 'Detect spindles first.' });
  }
  // A locked study could never be searched again, so this holds for the runs beside the results too.
  if (study.sets.some((set) => set.outdated)) {
    throw new InputError({
      cause: 'The stages or artifacts have changed since the study was searched.',
      remedy: 'Sign when the new search has ended.',
    });
  }
  const recording = studyRecording(project, studyId);
  const others = await readOtherNights(project, studyId);
  const freeze = (anonymous: boolean): Promise<string> =>
    freezeReport(buildReport(study, recording, { ...options, anonymous }, others));
  const frozen = { named: await freeze(false), anonymous: await freeze(true) };
  await project.write(() => {
    checkUnchanged(project, studyId, stamp);
    insertSignature(project, studyId, signature, frozen);
  });
  return signature;
}

function checkUnchanged(project: Project, studyId: number, stamp: string): void {
  if (stampDraft(project, studyId) === stamp) return;
  throw new InputError({
    cause: 'The study has changed since its report was shown.',
    remedy: 'Read the report again, and then sign.',
  });
}
