// A signed report goes to the project's delivery folder as a PDF and a JSON summary. The application prints the PDF
// between the two steps here.
import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import type { WaitingDelivery } from '../../../core/contract/keeping.ts';
import { fillPattern } from '../../../core/model/delivery-name.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { Signature } from '../../../core/model/signature.ts';
import { makePseudonym } from '../../../core/report/anonymise.ts';
import { EXPORT_FORMATS } from '../../../core/report/export-formats.ts';
import { numbered } from '../../../core/text/numbered.ts';
import { computeDigest } from '../../storage/export/export-manifest.ts';
import type { Printable } from '../../storage/export/frozen-report.ts';
import { writeFolderAtomically } from '../../storage/files/atomic-write.ts';
import { safeFileName } from '../../storage/files/safe-name.ts';
import type { Project } from '../../storage/project/project.ts';
import { listWaitingDeliveries, readDeliverySettings } from '../../storage/project/tables/deliveries.ts';
import { appendLog } from '../../storage/project/tables/project-log.ts';
import { projectStudy } from '../project-study.ts';
import { readSignedReport } from './render.ts';

export interface PreparedDelivery {
  waiting: WaitingDelivery;
  printable: Printable;
  /** Without an extension. */
  name: string;
  summary: Summary;
}

interface Summary {
  /** The same for two deliveries only if they are of the same issue of one report. */
  issue: string;
  [field: string]: unknown;
}

const SUMMARY_FORMAT = 1;

export function prepareDelivery(project: Project, waiting: WaitingDelivery): PreparedDelivery {
  const { pattern } = readDeliverySettings(project);
  findFolder(project);
  const store = projectStudy(project, waiting.studyId);
  const record = store.load();
  const { version } = waiting;
  const { night, files, footer } = readSignedReport(store, record, { version, anonymous: false, formats: ['html'] });
  const signature = record.signatures?.find((each) => each.version === version) as Signature;
  const { technician, signedAt, countersignature = null } = signature;
  // The name and the summary take the patient from the report, whose details may since have been corrected.
  const { name: patientName = '', code = '', start = null } = night.patient ?? {};
  const order = record.orderNumber ?? '';
  const fields = {
    id: code || makePseudonym(record.checksum),
    order,
    date: start?.slice(0, 10) ?? '',
    version: String(version),
    study: record.name,
  };
  return {
    waiting,
    printable: { html: String(files[EXPORT_FORMATS.html.file]), footer },
    name: safeFileName(fillPattern(pattern, fields)) + (countersignature ? '_countersigned' : ''),
    summary: {
      format: SUMMARY_FORMAT,
      issue: computeDigest(JSON.stringify([record.checksum, signature])).slice(0, 16),
      study: night.study,
      patient: { id: code, name: patientName },
      orderNumber: order,
      recordingStart: start,
      recordingChecksum: record.checksum,
      version,
      replacesVersion: version > 1 ? version - 1 : null,
      signature: { technician, signedAt },
      countersignature,
      cautions: night.cautions ?? [],
      sleep: night.sleep,
      channels: night.channels.map(({ channel, review, detector, overall, stages }) => ({
        channel,
        review,
        detector,
        overall,
        stages,
      })),
    },
  };
}

/** Both files appear or neither does, and no other report's files are replaced. */
export async function finishDelivery(
  project: Project,
  { waiting, name, summary, pdf }: Omit<PreparedDelivery, 'printable'> & { pdf: Uint8Array },
): Promise<void> {
  const { signatureId, queuedAt, studyId, version } = waiting;
  // The study may have been reopened or countersigned while its PDF was printed.
  const isSame = (other: WaitingDelivery): boolean => other.signatureId === signatureId && other.queuedAt === queuedAt;
  if (!listWaitingDeliveries(project).some(isSame)) return;
  const folder = findFolder(project);
  const isAnothers = (stem: string): boolean => {
    const [json, printed] = ['json', 'pdf'].map((extension) => path.join(folder, `${stem}.${extension}`));
    return existsSync(json) ? readIssue(json) !== summary.issue : existsSync(printed);
  };
  const stem = numbered(name, isAnothers);
  const text = JSON.stringify({ ...summary, pdf: { file: `${stem}.pdf`, sha256: computeDigest(pdf) } }, null, 2);
  // The summary goes first: a delivery that was killed halfway is recognised by it, and finished under the same name.
  writeFolderAtomically(folder, { [`${stem}.json`]: `${text}\n`, [`${stem}.pdf`]: pdf });
  await project.write(() => {
    project.run('DELETE FROM deliveries WHERE signatureId = ? AND queuedAt = ?', signatureId, queuedAt);
    const details = `Version ${version}, as ${path.join(folder, stem)}.pdf`;
    appendLog(project, { action: 'delivered', author: '', studyId, details });
  });
}

/** The folder is never made: where a drive is away, it would be made on another. */
function findFolder(project: Project): string {
  const { folder } = readDeliverySettings(project);
  try {
    if (folder !== null && statSync(folder).isDirectory()) return folder;
  } catch {
    // A server that is out of reach gives many different errors.
  }
  const remedy = 'Connect its drive, or choose another folder in Settings.';
  throw new InputError({ file: folder ?? undefined, cause: 'The delivery folder is away.', remedy });
}

function readIssue(file: string): unknown {
  try {
    return JSON.parse(readFileSync(file, 'utf8')).issue;
  } catch {
    return null;
  }
}
