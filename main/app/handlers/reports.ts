import { availableParallelism } from 'node:os';
import pMap from 'p-map';
import type { RouteName } from '../../../core/contract/index.ts';
import type { ChosenFile } from '../../../core/contract/project.ts';
import type { ReportRequest } from '../../../core/contract/reports.ts';
import { InputError, toProblem } from '../../../core/model/input-error.ts';
import { findSignature } from '../../../core/model/signature.ts';
import { COHORT_FORMATS, EXPORT_FORMATS, type ExportFormat } from '../../../core/report/export-formats.ts';
import { formatCount } from '../../../core/text/numbers.ts';
import { identifyStudy } from '../../storage/export/study-folder.ts';
import type { Tasks } from '../../studies/tasks.ts';
import type { RunningJob } from '../../workers/queue.ts';
import type { TaskRunner } from '../../workers/task.ts';
import type { ExportedStudy, ExportOrder } from '../../studies/report/tasks.ts';
import { countersignStudy, readSignatures, reopenStudy } from '../../storage/project/tables/signatures.ts';
import { appendLog } from '../../storage/project/tables/project-log.ts';
import { studyRow } from '../../storage/project/tables/studies.ts';
import type { Handlers } from '../gateway.ts';
import { printToPdf } from '../print.ts';
import type { Workspace } from '../workspace.ts';

export const reportHandlers: Handlers<Extract<RouteName, `${'report' | 'cohort'}.${string}`>> = {
  async 'report.preview'(request, workspace) {
    const { files, stamp, night } = await workspace.current.quick.run(
      'exportStudy',
      makeOrder(request, ['html'], workspace),
    );
    return { html: String(files[EXPORT_FORMATS.html.file]), stamp, cautions: night.cautions ?? [] };
  },

  'report.examples': (request, { current }) => current.quick.run('drawExamples', request),

  async 'report.sign'(order, workspace) {
    const { quick, queue, upkeep } = workspace.current;
    const { studyId } = order;
    const job = queue.unfinished().find((each) => each.studyId === studyId);
    if (job) throw new InputError({ cause: `"${job.title}" has not ended.`, remedy: 'Sign when it has.' });
    const signature = await quick.run('signStudy', order).finally(() => workspace.notify('studyChanged', { studyId }));
    void upkeep.deliver();
    return signature;
  },

  async 'report.countersign'({ studyId, ...countersignature }, workspace) {
    const { project, upkeep } = workspace.current;
    await countersignStudy(project, studyId, countersignature);
    workspace.notify('studyChanged', { studyId });
    void upkeep.deliver();
  },

  async 'report.reopen'({ studyId, ...reopening }, workspace) {
    await reopenStudy(workspace.current.project, studyId, reopening);
    workspace.notify('studyChanged', { studyId });
  },

  'report.export'({ format, ...request }, workspace) {
    const { project, quick } = workspace.current;
    const { title, file } = EXPORT_FORMATS[format];
    const { name } = identifyStudy(studyRow(project, request.studyId), request.anonymous);
    const version = request.version ?? findSignature({ signatures: readSignatures(project, request.studyId) })?.version;
    const fileName = [name, version && `v${version}`, file].filter(Boolean).join('-');
    const order = makeOrder({ ...request, version }, [format], workspace);
    const logged = { studyId: request.studyId, what: describeExport(order, version) };
    return saveExport(
      workspace,
      { defaultPath: fileName, kind: title, ...logged },
      async () => (await exportStudy(quick, order)).files[file],
    );
  },

  async 'report.exportAll'({ studyIds, formats, anonymous, freeColumns }, workspace) {
    const { project, queue, quick } = workspace.current;
    const studies = [...new Set(studyIds)].map((studyId) => ({
      name: studyRow(project, studyId).name,
      order: { ...makeOrder({ studyId, anonymous }, formats, workspace), freeColumns },
    }));
    const out = await workspace.dialogs.folder('Export the reports to');
    if (out === null) return [];
    await quick.run('checkKindOfFolder', { out, anonymous });
    const author = workspace.person;
    const onWritten = (order: ExportOrder, version?: number): Promise<unknown> => {
      const details = `${describeExport(order, version)}, to ${out}`;
      return project.write(() => appendLog(project, { action: 'exported', author, studyId: order.studyId, details }));
    };
    const title = `Export ${formatCount(studies.length, 'report')}`;
    return [
      queue.add({
        kind: 'export',
        title,
        studyId: null,
        work: (job) => exportAll(out, studies, job, { quick, onWritten }),
      }),
    ];
  },

  'cohort.load': (_, { current }) => current.quick.run('loadCohort', {}),

  'cohort.slowOscillations': async (_, { current }) =>
    (await current.quick.run('loadCohort', { slowOscillations: true })).nights,

  'cohort.export'(request, workspace) {
    const { quick } = workspace.current;
    const { file, title } = COHORT_FORMATS[request.format];
    const what = `The ${request.anonymous ? 'anonymous' : 'named'} cohort`;
    return saveExport(workspace, { defaultPath: file, kind: title, what }, () => quick.run('exportCohort', request));
  },
};

function makeOrder(
  { studyId, version, ...chosen }: ReportRequest,
  formats: ExportFormat[],
  { store }: Workspace,
): ExportOrder {
  return { studyId, version, formats, options: { ...chosen, technician: store.values.preferences.technician } };
}

/** For the project's log. */
function describeExport({ formats, options }: ExportOrder, version?: number): string {
  return `${version ? `Version ${version}` : 'Draft'}, ${options.anonymous ? 'anonymous' : 'named'} (${formats.join(', ')})`;
}

export async function saveExport(
  workspace: Workspace,
  { defaultPath, kind, studyId, what }: { defaultPath: string; kind: string; studyId?: number; what: string },
  contents: () => Promise<string | Uint8Array>,
): Promise<ChosenFile | null> {
  const { dialogs, files, quick } = workspace;
  const file = await dialogs.save({ title: 'Export', defaultPath, kind });
  if (file === null) return null;
  await quick.run('writeFile', { file, contents: await contents() });
  await workspace.log({ action: 'exported', studyId, details: `${what}, to ${file}` });
  return files.add(file);
}

async function exportStudy(
  runner: Pick<TaskRunner<Tasks>, 'run'>,
  order: ExportOrder,
): Promise<Omit<ExportedStudy, 'printable'>> {
  const { printable, ...study } = await runner.run('exportStudy', order);
  if (printable) study.files[EXPORT_FORMATS.pdf.file] = await printToPdf(printable);
  return study;
}

/** A study that fails does not stop the others. The `quick` writer outlives a cancel, so no folder is left half written. */
async function exportAll(
  out: string,
  studies: { name: string; order: ExportOrder }[],
  job: RunningJob<Tasks>,
  {
    quick: writer,
    onWritten,
  }: { quick: TaskRunner<Tasks>; onWritten(order: ExportOrder, version?: number): Promise<unknown> },
): Promise<{ warnings: string[] }> {
  const failures: string[] = [];
  const warned: string[][] = [];
  let ended = 0;
  const exportOne = async ({ name, order }: (typeof studies)[number]): Promise<void> => {
    try {
      const { warnings, ...study } = await exportStudy(job, order);
      job.signal.throwIfAborted();
      await writer.run('publishStudy', { out, study });
      await onWritten(order, study.night.signedVersion);
      if (warnings.length > 0) warned.push([`${name}:`, ...warnings]);
    } catch (error) {
      job.signal.throwIfAborted();
      failures.push(`${name}: ${toProblem(error).message}`);
    }
    job.onProgress(++ended / studies.length);
  };
  await pMap(studies, exportOne, { concurrency: availableParallelism() });
  const warnings = failures.length < studies.length ? await writer.run('writeCohortTable', out) : [];
  if (warned.length > 0) warnings.push(warned[0].join(' '));
  if (warned.length > 1) warnings.push(`The like holds for ${formatCount(warned.length - 1, 'other report')}.`);
  if (failures.length === 0) return { warnings };
  const cause = `${failures.length} of ${formatCount(studies.length, 'report')} could not be exported.`;
  throw new InputError({ cause, remedy: [...failures.slice(0, 5), ...warnings].join(' ') });
}
