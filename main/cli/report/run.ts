import type { Command } from 'commander';
import { accessSync, constants, existsSync } from 'node:fs';
import { availableParallelism, constants as system } from 'node:os';
import path from 'node:path';
import { formatMeasure, titleMeasure } from '../../../core/measures/measure.ts';
import { MEASURES } from '../../../core/measures/table.ts';
import { listFreeColumns } from '../../../core/model/covariates.ts';
import type { StudyFigures } from '../../../core/report/study-figures.ts';
import { linkAnonymously } from '../../studies/report/link-patients.ts';
import { runBatch, type Batch, type StudyOutcome } from '../../studies/report/batch.ts';
import type { PlannedStudy } from '../../studies/report/batch-plan.ts';
import { checkKindOfFolder } from '../../storage/export/collect.ts';
import type { PdfPrinter } from '../../storage/export/frozen-report.ts';
import { findFolder } from '../../storage/export/study-folder.ts';
import { explained } from '../../storage/files/file-errors.ts';
import { writeCohort } from '../cohort/run.ts';
import { printable, printJson, printTable, printWarnings, withProgress } from '../output.ts';
import { problemText } from '../options/read-options.ts';
import { checkInputsSurvive, plannedStudies, buildRecipe } from './plan.ts';
import type { ReportFlags } from './flags.ts';

const PRINTED = [MEASURES.minutes, MEASURES.count, MEASURES.density];

export async function runReport(
  inputs: string[],
  flags: ReportFlags,
  command: Command,
  printPdf?: PdfPrinter,
): Promise<void> {
  const { out, resume = false, threads = availableParallelism() } = flags;
  const [studies, recipe] = [await plannedStudies(inputs, flags, command), await buildRecipe(flags)];
  if (existsSync(out)) explained(out, 'written', () => accessSync(`${out}/.`, constants.W_OK));
  checkInputsSurvive(studies, recipe, flags);
  checkKindOfFolder(out, recipe.report.anonymous);
  const linked = recipe.report.anonymous ? linkAnonymously(studies, recipe) : { studies, warnings: [] };
  const free = recipe.report.anonymous && !recipe.freeColumns ? listFreeColumns(studies) : [];
  printWarnings([...linked.warnings, ...free.map(warnOfFreeColumn)]);
  stopBetweenWrites();
  const outcomes = await runShowingProgress(linked.studies, { recipe, out, resume, threads, printPdf });
  const failed = outcomes.filter(({ state }) => state === 'failed');
  const others = (['xlsx', 'methods'] as const).filter((format) => flags.also?.includes(format));
  if (flags.cohort && failed.length < outcomes.length) await writeCohort(out, others);
  if (flags.json) printJson(outcomes.map((outcome) => toJson(outcome, out)));
  else if (failed.length < outcomes.length) printOutcomes(outcomes, out);
  if (failed.length === 0) return;
  if (outcomes.length > 1) {
    const names = failed.map(({ study }) => printable(titleStudy(study))).join(', ');
    console.error(`error: ${failed.length} of ${outcomes.length} studies failed: ${names}`);
  }
  process.exitCode = 1;
}

function warnOfFreeColumn(name: string): string {
  return `The column "${name}" is left out. If no such column can identify anyone, add --keep-columns.`;
}

/** With a handler, a signal waits for the end of the current turn, and so of any write. */
function stopBetweenWrites(): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, () => {
      console.error('\nInterrupted. The finished reports are whole: add --resume to go on from them.');
      process.exit(128 + system.signals[signal]);
    });
  }
}

/** A bar for one study, and a line for each of several, which suits a log as well as a terminal. */
async function runShowingProgress(studies: PlannedStudy[], batch: Batch): Promise<StudyOutcome[]> {
  let ended = 0;
  if (studies.length > 1) {
    return runBatch(studies, { ...batch, onOutcome: (outcome) => tell(outcome, `[${++ended}/${studies.length}] `) });
  }
  const outcomes = await withProgress(studies[0].name, (onProgress) => runBatch(studies, { ...batch, onProgress }));
  tell(outcomes[0], '');
  return outcomes;
}

function tell(outcome: StudyOutcome, count: string): void {
  const title = printable(titleStudy(outcome.study));
  if (outcome.state === 'failed') {
    // A reader names the file but not its folder, which is all that tells two of one name apart.
    const text = problemText(outcome.problem);
    const own = [title, path.basename(title)].find((name) => text.startsWith(`${name}: `));
    console.error(`${count}error: ${title}: ${own ? text.slice(own.length + 2) : text}`);
    return;
  }
  const companions = outcome.companions.map((file) => printable(path.basename(file))).join(', ');
  console.error(
    `${count}${title}${companions && ` with ${companions}`}: ${outcome.state === 'skipped' ? 'up to date' : 'done'}`,
  );
  printWarnings([...outcome.warnings, ...(outcome.study.kind === 'file' ? adviceOn(outcome.night) : [])]);
}

function adviceOn({ sleep, channels }: StudyFigures): string[] {
  const unstaged = sleep === null && channels.some(({ stages }) => stages.some(({ stage }) => stage === 'unscored'));
  const partial = channels
    .flatMap(({ scorers }) => scorers)
    .flatMap(({ scorer, labelledPart }) => {
      if (labelledPart === null) return [];
      const { start, end } = labelledPart.span;
      return `${scorer}: It has labels only from ${start} to ${end} s. If the rest was not scored, add --span ${start}-${end}.`;
    });
  return [
    ...(unstaged
      ? [
          'No hypnogram was given or found, so the whole recording was searched. Add --hypnogram, or else --estimate-sleep.',
        ]
      : []),
    ...partial,
  ];
}

function titleStudy(study: PlannedStudy): string {
  return study.kind === 'file' ? study.path : study.name;
}

function printOutcomes(outcomes: readonly StudyOutcome[], out: string): void {
  const rows = outcomes.flatMap((outcome) => {
    if (outcome.state === 'failed') return [];
    const figures = outcome.night.channels.map(({ channel, overall }) => [
      channel,
      ...PRINTED.map((measure) => formatMeasure(measure, overall)),
    ]);
    const report = path.join(findFolder(out, outcome.identity) ?? out, 'report.html');
    return (figures.length > 0 ? figures : [['not detected', '', '', '']]).map((row, i) =>
      i === 0 ? [outcome.study.name, ...row, report] : ['', ...row, ''],
    );
  });
  printTable(['Study', 'Channel', ...PRINTED.map(titleMeasure), 'Report'], rows);
}

function toJson(outcome: StudyOutcome, out: string): object {
  const known = { input: outcome.study.path, state: outcome.state };
  if (outcome.state === 'failed') return { ...known, study: outcome.study.name, error: outcome.problem.message };
  const { identity, companions, warnings, night } = outcome;
  return { ...known, folder: findFolder(out, identity), companions, warnings, ...night };
}
