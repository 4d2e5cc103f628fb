import type { WaitingDelivery } from '../../../core/contract/keeping.ts';
import {
  EXAMPLES_PER_PAGE,
  type ExamplePage,
  type ExamplesRequest,
  type ProjectCohort,
} from '../../../core/contract/reports.ts';
import type { Signature } from '../../../core/model/signature.ts';
import { buildCohort } from '../../../core/report/cohort.ts';
import { drawExamplePage } from '../../../core/report/example-page.ts';
import { EXPORT_FORMATS, type CohortFormat, type ExportFormat } from '../../../core/report/export-formats.ts';
import type { ReportOptions } from '../../../core/report/model.ts';
import type { Disclosure } from '../../../core/report/patient-nights.ts';
import { cohortFile, writeCohortFiles } from '../../storage/export/cohort-files.ts';
import { checkKindOfFolder, collectStudies } from '../../storage/export/collect.ts';
import type { Printable } from '../../storage/export/frozen-report.ts';
import { identifyStudy, publishStudy, type StudyExport } from '../../storage/export/study-folder.ts';
import { writeAtomically } from '../../storage/files/atomic-write.ts';
import { studyRow } from '../../storage/project/tables/studies.ts';
import { readCohort, readPatientNights, type CohortRequest } from '../cohort.ts';
import { resolveCurrent } from '../detect/detect-study.ts';
import { projectStudy } from '../project-study.ts';
import type { TaskContext } from '../store.ts';
import { finishDelivery, prepareDelivery, type PreparedDelivery } from './deliver.ts';
import { renderStudy } from './render.ts';
import { signStudy, stampDraft, type SigningOrder } from './sign.ts';

export interface ExportOrder {
  studyId: number;
  version?: number;
  options: Pick<ReportOptions, 'anonymous' | 'technician'>;
  formats: ExportFormat[];
  freeColumns?: boolean;
}

export interface ExportedStudy extends StudyExport {
  printable: Printable | null;
  warnings: string[];
  stamp: string;
}

/** Making a report and writing it are separate tasks, since a job that is cancelled is killed wherever it is. */
export const reportTasks = {
  async exportStudy(order: ExportOrder, { project }: TaskContext): Promise<ExportedStudy> {
    const { studyId, version, options, freeColumns } = order;
    const { anonymous } = options;
    const stamp = stampDraft(project, studyId);
    // A PDF is printed from the HTML.
    const formats = [...new Set(order.formats.map((format) => (format === 'pdf' ? 'html' : format)))];
    const { night, footer, files, warnings } = await renderStudy(projectStudy(project, studyId), {
      version,
      options,
      formats,
      freeColumns,
    });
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

  prepareDelivery: (waiting: WaitingDelivery, { project }: TaskContext): PreparedDelivery =>
    prepareDelivery(project, waiting),

  finishDelivery: (delivery: Parameters<typeof finishDelivery>[1], { project }: TaskContext): Promise<void> =>
    finishDelivery(project, delivery),

  writeFile: ({ file, contents }: { file: string; contents: string | Uint8Array }): void =>
    writeAtomically(file, contents),

  checkKindOfFolder: ({ out, anonymous }: { out: string; anonymous: boolean }): void =>
    checkKindOfFolder(out, anonymous),

  publishStudy: ({ out, study }: { out: string; study: StudyExport }): void => publishStudy(out, study),

  /** The table covers the whole folder, as `spindlescope cohort`'s does. Resolves to its warnings. */
  async writeCohortTable(out: string): Promise<string[]> {
    const { nights, damaged, warnings } = collectStudies(out);
    await writeCohortFiles(out, nights);
    return [...damaged, ...warnings];
  },

  async drawExamples({ studyId, ...wanted }: ExamplesRequest, { project }: TaskContext): Promise<ExamplePage> {
    const store = projectStudy(project, studyId);
    const study = await resolveCurrent(store, store.load());
    return drawExamplePage(study, store.recording, { ...wanted, size: EXAMPLES_PER_PAGE });
  },

  loadCohort: async (request: CohortRequest, { project }: TaskContext): Promise<ProjectCohort> =>
    buildCohort(await readCohort(project, request)),

  loadPatientNights: (studyIds: number[], { project }: TaskContext): Promise<ProjectCohort['nights']> =>
    readPatientNights(project, studyIds),

  async exportCohort(
    { format, ...disclosure }: Disclosure & { format: CohortFormat },
    { project }: TaskContext,
  ): Promise<string | Uint8Array> {
    return cohortFile(await readCohort(project, { ...disclosure, slowOscillations: format !== 'methods' }), format);
  },
};
