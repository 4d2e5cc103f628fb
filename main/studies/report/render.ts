// Whether a study's report is the signed one or a draft is decided here, for the window and for every command.
import { InputError } from '../../../core/model/input-error.ts';
import { findSignature } from '../../../core/model/signature.ts';
import type { StudyRecord } from '../../../core/model/study.ts';
import { buildReport } from '../../../core/report/build-report.ts';
import { countersignHtml } from '../../../core/report/document/countersign.ts';
import { EXPORT_FORMATS } from '../../../core/report/export-formats.ts';
import type { Report, ReportOptions } from '../../../core/report/model.ts';
import { measureResults } from '../../../core/report/night-summary.ts';
import { withCurrentPatient } from '../../../core/report/patient-nights.ts';
import { bandPowerTable } from '../../../core/report/tables/band-power-table.ts';
import { formatCsv } from '../../../core/report/tables/table.ts';
import type { ResolvedStudy } from '../../../core/review/resolve-study.ts';
import { renderReport, thawReport, type RenderedReport } from '../../storage/export/frozen-report.ts';
import type { FileFormat, ReportFormat } from '../../storage/export/study-files.ts';
import { resolveCurrent, type SearchOptions } from '../detect/detect-study.ts';
import type { StudyStore } from '../store.ts';
import { readSignalMeasures } from './cached-measures.ts';

export interface ReportOrder {
  /** What is left out keeps the laboratory's setting, or its default. */
  options: Partial<ReportOptions> & { anonymous: boolean };
  formats: FileFormat[];
  /** A signed version to give in place of the report as it stands. */
  version?: number;
  /** See `Disclosure`. */
  freeColumns?: boolean;
}

export interface StudyReport extends RenderedReport {
  /** What was said of the study's files and runs. A signed report holds its own. */
  studyWarnings: string[];
}

/** An outdated result is searched again, but the study is not changed. */
export async function renderStudy(store: StudyStore, order: ReportOrder, search?: SearchOptions): Promise<StudyReport> {
  const record = store.load();
  const { anonymous } = order.options;
  const standing = findSignature(record)?.version;
  const version = order.version ?? standing;
  const formats = order.formats.filter((format) => format !== 'power');
  let current: ResolvedStudy | undefined;
  const resolve = async (): Promise<ResolvedStudy> => (current ??= await resolveCurrent(store, record, search));
  const rendered =
    version === undefined
      ? await renderReport(await draftReport(store, await resolve(), order.options), formats)
      : readSignedReport(store, record, { version, anonymous, formats });
  const parts = current ? [current.info, ...current.sets] : [];
  // Band power is not frozen at signing: it is slow, seldom wanted, and rests only on time that a signature locks.
  if (order.formats.includes('power') && version === standing) {
    rendered.files[EXPORT_FORMATS.power.file] = formatCsv(bandPowerTable(await resolve(), store.recording));
  } else if (order.formats.includes('power')) {
    const cause = `Band power is given only for the study as it stands, and not for version ${version}.`;
    if (formats.length === 0) throw new InputError({ file: record.name, cause, remedy: 'Choose the current report.' });
    rendered.warnings.push(cause);
  }
  return {
    ...rendered,
    night: withCurrentPatient(rendered.night, record, { anonymous, freeColumns: order.freeColumns }),
    studyWarnings: [...new Set(parts.flatMap((part) => part.warnings))],
  };
}

/** That version as it was issued, with its countersignature if it has one. */
export function readSignedReport(
  store: StudyStore,
  { signatures = [] }: StudyRecord,
  { version, anonymous, formats }: { version: number; anonymous: boolean; formats: readonly ReportFormat[] },
): RenderedReport {
  const signed = thawReport(store.readSignedText(version, anonymous), formats);
  const countersignature = signatures.find((each) => each.version === version)?.countersignature;
  const { file } = EXPORT_FORMATS.html;
  if (countersignature && file in signed.files) {
    signed.files[file] = countersignHtml(String(signed.files[file]), countersignature, anonymous);
  }
  return signed;
}

/** Drawn afresh from `study`, which is the store's as it stands. */
export async function draftReport(
  store: StudyStore,
  study: ResolvedStudy,
  options: Partial<ReportOptions>,
): Promise<Report> {
  return buildReport(
    study,
    store.recording,
    { ...store.reportOptions(), ...options },
    await store.readOtherNights(study),
    await readSignalMeasures(store, measureResults(study, store.recording), study.namedStages),
  );
}
