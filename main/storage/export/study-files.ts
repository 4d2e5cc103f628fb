import { LABEL_WRITERS } from '../../../core/formats/export/index.ts';
import { BIDS_SIDECAR } from '../../../core/formats/export/tables.ts';
import { reportHtml, type Font } from '../../../core/report/document/index.ts';
import { EXPORT_FORMATS, type ExportFormat, BIDS_SIDECAR_FILE } from '../../../core/report/export-formats.ts';
import { buildLabelExport } from '../../../core/report/label-export.ts';
import type { Report } from '../../../core/report/model.ts';
import { cycleTable } from '../../../core/report/tables/cycle-table.ts';
import { spindleTable, studyTable } from '../../../core/report/tables/study-tables.ts';
import { summaryTable } from '../../../core/report/tables/summary-table.ts';
import { formatCsv } from '../../../core/report/tables/table.ts';
import { nightTables } from './cohort-files.ts';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** A PDF is printed from the HTML, which takes the application. */
export type FileFormat = Exclude<ExportFormat, 'pdf'>;

/** Those that are drawn from a report, and frozen with it. */
export type ReportFormat = Exclude<FileFormat, 'power'>;

/** By name. */
export type Files = Record<string, string | Uint8Array>;

const WRITERS: Record<ReportFormat, (report: Report) => Files[string] | Promise<Files[string]>> = {
  html: (report) => reportHtml(report, typeface()),
  spindles: (report) => formatCsv(spindleTable(report)),
  summary: (report) => formatCsv(summaryTable([report.night])),
  cycles: (report) => formatCsv(cycleTable([report.night])),
  xlsx: async (report) =>
    (await import('./workbook.ts')).buildWorkbook([
      ...nightTables([report.night]),
      spindleTable(report),
      studyTable(report),
      cycleTable([report.night]),
    ]),
  edf: (report) => Buffer.concat(LABEL_WRITERS.edf(buildLabelExport(report))),
  bids: (report) => LABEL_WRITERS.bids(buildLabelExport(report)),
  luna: (report) => LABEL_WRITERS.luna(buildLabelExport(report)),
  wonambi: (report) => LABEL_WRITERS.wonambi(buildLabelExport(report)),
};

export async function studyFiles(report: Report, formats: readonly ReportFormat[]): Promise<Files> {
  const files: Files = {};
  for (const format of formats) files[EXPORT_FORMATS[format].file] = await WRITERS[format](report);
  if (formats.includes('bids')) files[BIDS_SIDECAR_FILE] = BIDS_SIDECAR;
  return files;
}

const WEIGHTS = [400, 600];

/** A report carries its typeface, so that its pages break alike on every computer. */
export function typeface(): Font[] {
  return WEIGHTS.map((weight) => {
    const file = createRequire(import.meta.url).resolve(`@fontsource/inter/files/inter-latin-${weight}-normal.woff2`);
    return { weight, woff2: readFileSync(file, 'base64') };
  });
}
