import pMap from 'p-map';
import { InputError, toProblem, type Problem } from '../../../core/model/input-error.ts';
import { EXPORT_FORMATS } from '../../../core/report/export-formats.ts';
import type { PdfPrinter } from '../../storage/export/frozen-report.ts';
import { publishStudy } from '../../storage/export/study-folder.ts';
import { entryBeside, ThreadPool } from '../../workers/threads.ts';
import { reportStudy } from './report-study.ts';
import type { PlannedStudy, StudyResult, StudyTask } from './batch-plan.ts';

export type StudyOutcome = { study: PlannedStudy } & (
  ({ state: 'written' | 'skipped' } & Omit<StudyResult, 'files'>) | { state: 'failed'; problem: Problem }
);

export interface Batch extends Omit<StudyTask, 'study'> {
  /** Follows the detection, where studies run one at a time. */
  onProgress?: (fraction: number) => void;
  onOutcome?: (outcome: StudyOutcome) => void;
  printPdf?: PdfPrinter;
}

type StudyThread = ThreadPool<StudyTask, StudyResult>;

/**
 * One study to a thread, or where there are more threads than studies, several threads to a study. Only this thread
 * writes, and never across a turn of its event loop, so the process can stop between any two turns.
 */
export async function runBatch(studies: readonly PlannedStudy[], batch: Batch): Promise<StudyOutcome[]> {
  const { onProgress, onOutcome, printPdf, ...common } = batch;
  const lanes = Math.min(batch.threads, studies.length);
  const idle: StudyThread[] = [];
  try {
    return await pMap(
      studies,
      async (study) => {
        const task = { ...common, study, threads: Math.floor(batch.threads / lanes) };
        const work = lanes === 1 ? reportStudy(task, onProgress) : onThread(task, idle);
        const outcome = await attemptStudy(task, work, printPdf);
        onOutcome?.(outcome);
        return outcome;
      },
      { concurrency: lanes },
    );
  } finally {
    await Promise.all(idle.map((thread) => thread.close()));
  }
}

async function attemptStudy(
  { study, out, recipe }: StudyTask,
  work: Promise<StudyResult>,
  printPdf?: PdfPrinter,
): Promise<StudyOutcome> {
  try {
    const { files, footer = '', ...result } = await work;
    if (files && recipe.pdf && printPdf) {
      files[EXPORT_FORMATS.pdf.file] = await printPdf({ html: String(files[EXPORT_FORMATS.html.file]), footer });
    }
    if (files) publishStudy(out, { ...result, files });
    return { study, state: files ? 'written' : 'skipped', ...result };
  } catch (error) {
    return { study, state: 'failed', problem: toProblem(error) };
  }
}

/** Each thread is a pool of its own, so that one which dies fails only its study. */
async function onThread(task: StudyTask, idle: StudyThread[]): Promise<StudyResult> {
  const thread = idle.pop() ?? new ThreadPool({ entry: entryBeside(import.meta.url, 'report-thread'), workers: 1 });
  try {
    const result = await thread.run(task);
    idle.push(thread);
    return result;
  } catch (error) {
    if (error instanceof InputError) idle.push(thread);
    else await thread.close();
    throw error;
  }
}
