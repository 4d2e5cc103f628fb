import { InputError } from '../../../../core/model/input-error.ts';
import {
  checkUnsigned,
  findSignature,
  type Countersignature,
  type Signature,
} from '../../../../core/model/signature.ts';
import type { Project } from '../project.ts';
import { makeReportKey, encryptReport, decryptReport } from '../encrypt-report.ts';
import { queueDelivery } from './deliveries.ts';
import { appendLog } from './project-log.ts';

type SignatureRow = Omit<Signature, 'reopening'> & {
  id: number;
  reopenedBy: string;
  reopenedAt: string | null;
  reason: string;
};

/** Oldest first. */
export function readSignatures(project: Project, studyId: number): Signature[] {
  project.verify('signatures', studyId);
  const columns = 'id, version, technician, signedAt, reopenedBy, reopenedAt, reason';
  return project
    .all<SignatureRow>(`SELECT ${columns} FROM signatures WHERE studyId = ? ORDER BY version`, studyId)
    .map(({ id, reopenedBy, reopenedAt, reason, ...signed }) => ({
      ...signed,
      reopening: reopenedAt === null ? null : { technician: reopenedBy, at: reopenedAt, reason },
      ...readCountersignature(project, id),
    }));
}

function readCountersignature(project: Project, signatureId: number): Pick<Signature, 'countersignature'> {
  project.verify('countersignatures', signatureId);
  const query = 'SELECT physician, signedAt, impression FROM countersignatures WHERE signatureId = ?';
  const countersignature = project.get<Countersignature>(query, signatureId);
  return countersignature ? { countersignature } : {};
}

/** Every write that could change a study's report calls this within its transaction. */
export function checkUnlocked(project: Project, studyId: number): void {
  const study = project.get<{ name: string }>('SELECT name FROM studies WHERE id = ?', studyId);
  checkUnsigned({ name: study?.name, signatures: readSignatures(project, studyId) });
}

/** Call within `project.write`. */
export function insertSignature(
  project: Project,
  studyId: number,
  { version, technician, signedAt }: Signature,
  frozen: Record<'named' | 'anonymous', string>,
): void {
  checkUnlocked(project, studyId);
  const sealingKey = makeReportKey();
  const signatureId = project.insert('signatures', { studyId, version, technician, signedAt, sealingKey });
  project.insert('frozenReports', { signatureId, anonymous: 0, sealed: encryptReport(frozen.named, sealingKey) });
  project.insert('frozenReports', { signatureId, anonymous: 1, sealed: encryptReport(frozen.anonymous, sealingKey) });
  appendLog(project, { action: 'signed', author: technician, studyId, details: `Version ${version}` });
  queueDelivery(project, signatureId);
}

/** `version` is the one that the physician has read, and must still stand. */
export function countersignStudy(
  project: Project,
  studyId: number,
  { version, physician, impression }: { version: number } & Omit<Countersignature, 'signedAt'>,
): Promise<void> {
  return project.write(() => {
    const signature = findSignature({ signatures: readSignatures(project, studyId) });
    if (signature?.version !== version) {
      const cause = `Version ${version} is not the signed report that stands.`;
      throw new InputError({ cause, remedy: 'Read the report again once the technician has signed it.' });
    }
    if (signature.countersignature) {
      const cause = `${signature.countersignature.physician} has countersigned this version already.`;
      throw new InputError({ cause, remedy: 'To change the impression, reopen the study.' });
    }
    const signatureId = findSignatureId(project, studyId, version);
    project.insert('countersignatures', { signatureId, physician, signedAt: new Date().toISOString(), impression });
    appendLog(project, { action: 'countersigned', author: physician, studyId, details: `Version ${version}` });
    queueDelivery(project, signatureId);
  });
}

function findSignatureId(project: Project, studyId: number, version: number): number {
  return project.all<{ id: number }>('SELECT id FROM signatures WHERE studyId = ? AND version = ?', studyId, version)[0]
    .id;
}

export function readFrozenText(project: Project, studyId: number, version: number, anonymous: boolean): string {
  const query = `SELECT id, sealed, sealingKey FROM signatures JOIN frozenReports ON signatureId = id
    WHERE studyId = ? AND version = ? AND anonymous = ?`;
  const row = project.get<{ id: number; sealed: Uint8Array; sealingKey: Uint8Array }>(
    query,
    studyId,
    version,
    Number(anonymous),
  );
  const latest = readSignatures(project, studyId).length;
  if (!row && version > latest) {
    throw new InputError({
      cause: `The study has no signed version ${version}.`,
      remedy: latest > 0 ? `Its latest is version ${latest}.` : 'It has never been signed.',
    });
  }
  const text =
    row && project.checksums.isSound('frozenReports', row.id) ? decryptReport(row.sealed, row.sealingKey) : null;
  if (text !== null) return text;
  throw new InputError({
    file: project.file,
    cause: `The signed report (version ${version}) is damaged.`,
    remedy: 'Rescue the project, which takes the report from a backup if one has it.',
  });
}

export function reopenStudy(
  project: Project,
  studyId: number,
  { technician, reason }: { technician: string; reason: string },
): Promise<void> {
  const update =
    'UPDATE signatures SET reopenedBy = ?, reopenedAt = ?, reason = ? WHERE studyId = ? AND reopenedAt IS NULL';
  return project.write(() => {
    const signature = findSignature({ signatures: readSignatures(project, studyId) });
    if (!signature) throw new InputError({ cause: 'The study is not signed.', remedy: 'It can be changed as it is.' });
    project.run(update, technician, new Date().toISOString(), reason, studyId);
    // A version that no longer stands must not reach the patient's record after all.
    project.run('DELETE FROM deliveries WHERE signatureId = ?', findSignatureId(project, studyId, signature.version));
    const details = `Version ${signature.version}: ${reason}`;
    appendLog(project, { action: 'reopened', author: technician, studyId, details });
  });
}
