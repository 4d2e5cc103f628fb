import {
  EXAMPLES_PER_PAGE,
  type ExamplePage,
  type ExamplesRequest,
  type ProjectCohort,
} from '../../../core/contract/reports.ts';
import type { Signature } from '../../../core/model/signature.ts';
import { buildCohort } from '../../../core/report/cohort.ts';
import { drawExamplePage } from '../../../core/report/example-page.ts';
import { EXPORT_FORMATS, type ExportFormat } from '../../../core/report/export-formats.ts';
import type { ReportOptions } from '../../../core/report/model.ts';
import { cohortFile, type CohortFormat } from '../../storage/export/cohort-files.ts';
import { renderReport } from '../../storage/export/frozen-report.ts';
import { identifyStudy, type StudyExport } from '../../storage/export/study-folder.ts';
import { studyRecording } from '../../storage/project/tables/signals.ts';
import { studyRow } from '../../storage/project/tables/studies.ts';
import { readNightsInFull } from './cohort.ts';
import { currentStudy, projectNights, projectReport, readSignedReport } from './project-report.ts';
import { signStudy, stampDraft, type SigningOrder } from './sign.ts';
import type { TaskContext } from '../context.ts';

export interface ExportOrder {
  studyId: number;
  version?: number;
  options: Pick<ReportOptions, 'anonymous' | 'technician'>;
  formats: ExportFormat[];
}

export interface Printable {
  html: string;
  footer: string;
}

export interface ExportedStudy extends StudyExport {
  printable: Printable | null;
  warnings: string[];
  stamp: string;
}

/** These make the contents, and the main process writes them: a cancelled task is killed wherever it is. */
export const reportTasks = {
  async exportStudy(order: ExportOrder, { project }: TaskContext): Promise<ExportedStudy> {
    const { studyId, version, options } = order;
    const { anonymous } = options;
    const stamp = stampDraft(project, studyId);
    // A PDF is printed from the HTML.
    const formats = [...new Set(order.formats.map((format) => (format === 'pdf' ? 'html' : format)))];
    const { night, footer, files, warnings } =
      readSignedReport(project, studyId, { version, anonymous, formats }) ??
      (await renderReport(await projectReport(project, studyId, options), formats));
    const { [EXPORT_FORMATS.html.file]: html, ...others } = files;
    return {
      identity: identifyStudy(studyRow(project, studyId), anonymous),
      inputs: null,
      night,
      files: order.formats.includes('html') ? files : others,
      printable: order.formats.includes('pdf') ? { html: String(html), footer } : null,
      warnings,
      stamp,
    };
  },

  signStudy: (order: SigningOrder, { project }: TaskContext): Promise<Signature> => signStudy(project, order),

  drawExamples: async ({ studyId, ...wanted }: ExamplesRequest, { project }: TaskContext): Promise<ExamplePage> =>
    drawExamplePage(await currentStudy(project, studyId), studyRecording(project, studyId), {
      ...wanted,
      size: EXAMPLES_PER_PAGE,
    }),

  loadNights: (studyIds: number[], { project }: TaskContext): Promise<ProjectCohort['nights']> =>
    projectNights(project, false, studyIds),

  loadCohort: async (_: undefined, { project }: TaskContext): Promise<ProjectCohort> =>
    buildCohort(await projectNights(project, false)),

  loadSlowOscillations: (_: undefined, { project }: TaskContext): Promise<ProjectCohort['nights']> =>
    readNightsInFull(project, false),

  async exportCohort(
    { format, anonymous }: { format: CohortFormat; anonymous: boolean },
    { project }: TaskContext,
  ): Promise<string | Uint8Array> {
    return cohortFile(await readNightsInFull(project, anonymous), format);
  },
};
