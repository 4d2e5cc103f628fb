import { InputError } from '../../../core/model/input-error.ts';
import { checkUnsigned, type Signature } from '../../../core/model/signature.ts';
import { resolveStudy } from '../../../core/review/resolve-study.ts';
import { freezeReport } from '../../storage/export/frozen-report.ts';
import { computeDigest } from '../../storage/export/export-manifest.ts';
import type { Project } from '../../storage/project/project.ts';
import { insertSignature } from '../../storage/project/tables/signatures.ts';
import { projectStudy } from '../project-study.ts';
import { draftReport } from './render.ts';

export interface SigningOrder {
  studyId: number;
  technician: string;
  /** The stamp of the draft that the technician has read. */
  stamp: string;
}

/** Changes whenever the study's draft could. */
export function stampDraft(project: Project, studyId: number): string {
  return computeDigest(JSON.stringify(projectStudy(project, studyId).stamp()));
}

/** Freezes every export of the report, named and anonymous, and so locks the study. */
export async function signStudy(project: Project, { studyId, technician, stamp }: SigningOrder): Promise<Signature> {
  const store = projectStudy(project, studyId);
  const record = store.load();
  checkUnsigned(record);
  checkUnchanged(project, studyId, stamp);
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
  const freeze = async (anonymous: boolean): Promise<string> =>
    freezeReport(await draftReport(store, study, { anonymous }));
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
