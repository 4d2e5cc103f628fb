import { InputError } from '../../../core/model/input-error.ts';
import { footerTemplate } from '../../../core/report/document/index.ts';
import { EXPORT_FORMAT_NAMES, EXPORT_FORMATS } from '../../../core/report/export-formats.ts';
import { warnOfExports } from '../../../core/report/label-export.ts';
import type { Report } from '../../../core/report/model.ts';
import type { StudyFigures } from '../../../core/report/study-figures.ts';
import { studyFiles, type ReportFormat, type Files } from './study-files.ts';

/** All that an export takes from a report, whether it is a draft or frozen. */
export interface RenderedReport {
  night: StudyFigures;
  /** For the printer of PDFs. */
  footer: string;
  files: Files;
  warnings: string[];
}

export interface Printable {
  html: string;
  footer: string;
}

export type PdfPrinter = (printable: Printable) => Promise<Uint8Array>;

/** The finished files are kept, not the report's model, so that no later version can draw or round them differently. */
interface FrozenReport extends Pick<RenderedReport, 'night' | 'footer'> {
  formats: Partial<Record<ReportFormat, { files: Record<string, string | { base64: string }>; warnings: string[] }>>;
}

export async function renderReport(report: Report, formats: readonly ReportFormat[]): Promise<RenderedReport> {
  return {
    night: report.night,
    footer: footerTemplate(report),
    files: await studyFiles(report, formats),
    warnings: warnOfExports(report, formats),
  };
}

export async function freezeReport(report: Report): Promise<string> {
  const frozen: FrozenReport = { night: report.night, footer: footerTemplate(report), formats: {} };
  for (const format of EXPORT_FORMAT_NAMES.filter((name) => name !== 'pdf' && name !== 'power')) {
    const { files, warnings } = await renderReport(report, [format]);
    const stored = Object.entries(files).map(([name, contents]) => [
      name,
      typeof contents === 'string' ? contents : { base64: Buffer.from(contents).toString('base64') },
    ]);
    frozen.formats[format] = { files: Object.fromEntries(stored), warnings };
  }
  return JSON.stringify(frozen);
}

export function thawReport(text: string, formats: readonly ReportFormat[]): RenderedReport {
  const frozen: FrozenReport = JSON.parse(text);
  const parts = formats.map((format) => {
    const part = frozen.formats[format];
    if (part) return part;
    throw new InputError({
      cause: `The report was signed before "${EXPORT_FORMATS[format].title}" could be exported.`,
      remedy: 'Choose another format, or reopen the study and sign it again.',
    });
  });
  const files = parts
    .flatMap((part) => Object.entries(part.files))
    .map(([name, contents]) => [
      name,
      typeof contents === 'string' ? contents : Buffer.from(contents.base64, 'base64'),
    ]);
  const { night, footer } = frozen;
  return { night, footer, files: Object.fromEntries(files), warnings: parts.flatMap((part) => part.warnings) };
}
