import { InputError } from '../../model/input-error.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { EPOCH_SECONDS, type Stage } from '../../model/stages.ts';
import { formatCount } from '../../text/numbers.ts';
import { formatDuration } from '../../text/times.ts';
import type { Findings } from '../annotations.ts';
import { choose } from '../choose.ts';
import { DAY_SECONDS } from '../clock.ts';
import { epochQuestion } from '../epoch-question.ts';
import { impliedCodes, stageCodesQuestion, stageOfCode } from '../stage-codes.ts';
import { mayBeUnscoredEpoch, stageNamed } from '../stage-names.ts';
import { listed } from '../wording.ts';
import { codeOf, isBlank, numbersOf } from './cells.ts';
import { columnFor, holdsCodes, holdsStageNames, type Column, type Table } from './columns.ts';
import { previewOf } from './grid.ts';

/** The columns that could hold stages: those named so, or else those that look so. */
export function stageColumns({ columns }: Table): Column[] {
  const open = columns.filter(({ heading }) => !heading || heading.role === 'stage' || heading.role === 'label');
  const named = open.filter(
    (column) => holdsStageNames(column) || (column.heading?.role === 'stage' && holdsCodes(column)),
  );
  if (named.length > 0) return named;
  const coded = open.filter(holdsCodes);
  // A second column of 0 and 1 flags arousals or artifacts.
  const varied = coded.filter((column) => new Set(numbersOf(column.cells)).size > 2);
  return varied.length > 0 ? varied : coded.slice(0, 1);
}

/** Each row's stage, from the column that the options name, or the only one. */
export function stagesIn(file: string, table: Table, options: ReadOptions, warnings: string[]): (Stage | null)[] {
  const candidates = stageColumns(table);
  const preview = previewOf([...table.preamble.slice(table.hasHeader ? -1 : Infinity), ...table.rows]);
  const same = (a: Column, b: Column): boolean => a.cells.every((cell, i) => cell === b.cells[i]);
  const distinct = candidates.filter((column, i) => !candidates.slice(0, i).some((other) => same(column, other)));
  const asked = table.columns.find((column) => column.name.toLowerCase() === options.column?.toLowerCase());
  const names = distinct.map((column) => column.name);
  const only = table.columns.length === 1 ? distinct[0] : undefined;
  const { cells } =
    asked ?? only ?? distinct[choose(file, { option: 'column', noun: 'stage column', names, preview }, options)];

  const values = [...new Set(cells)];
  const codes = values.flatMap((value) => codeOf(value) ?? []);
  const meaning = impliedCodes(codes, values.map(stageNamed)) ?? options.stageCodes;
  if (codes.length > 0 && !meaning) throw stageCodesQuestion(file, codes, preview);
  const stages = new Map(
    values.map((value) => {
      const code = codeOf(value);
      return [value, code !== null && meaning ? stageOfCode(code, meaning) : stageNamed(value)];
    }),
  );
  const odd = values.filter(
    (value) => stages.get(value) === undefined && !isBlank(value) && !mayBeUnscoredEpoch(value),
  );
  if (odd.length > 0) warnings.push(`These are no known stage and count as unscored: ${listed(odd)}.`);
  const spare = codes.filter((code) => meaning && !stageOfCode(code, meaning));
  if (spare.length > 0) warnings.push(`These codes count as unscored: ${spare.join(', ')}.`);
  return cells.map((cell) => stages.get(cell) ?? null);
}

/** A table with no times: one stage a row, from the recording's start or by epoch number. */
export function readStageList(file: string, table: Table, options: ReadOptions): Findings {
  const warnings: string[] = [];
  const stages = stagesIn(file, table, options, warnings);
  if (!options.epochSeconds) refuseRepeats(file, table, stages);
  const epoch = options.epochSeconds ?? EPOCH_SECONDS;
  const numbers = numbersOf(columnFor(table, 'epoch')?.cells ?? []);
  const first = numbers.includes(0) ? 0 : 1;
  const entries = stages.flatMap((stage, i) => {
    const number = numbers.length > 0 ? numbers[i] : i + first;
    return number === null ? [] : { onset: (number - first) * epoch, duration: epoch, label: '', stage };
  });
  if (entries.length < stages.length)
    warnings.push(`Skipped ${formatCount(stages.length - entries.length, 'row')} with no epoch number.`);
  return { format: 'List of stages', entries, assumedEpoch: options.epochSeconds ? null : epoch, warnings };
}

/** A list that would last for days and changes only every so many rows has several rows for each epoch. */
function refuseRepeats(file: string, table: Table, stages: (Stage | null)[]): void {
  if (stages.length * EPOCH_SECONDS <= DAY_SECONDS) return;
  const changes = stages.flatMap((stage, i) => (i > 0 && stage !== stages[i - 1] ? i : []));
  const repeats = [30, 20, 15, 6, 3].find((rows) => changes.every((change) => change % rows === 0));
  if (!repeats && stages.length * EPOCH_SECONDS < 7 * DAY_SECONDS) return;
  const likely = repeats && repeats !== 20 ? EPOCH_SECONDS / repeats : 1;
  throw new InputError({
    file,
    cause: `At 30 s each, its ${formatCount(stages.length, 'row')} would last ${formatDuration(stages.length * EPOCH_SECONDS)}.`,
    remedy: 'Give the length of a row.',
    question: epochQuestion(stages.length, [likely, EPOCH_SECONDS], previewOf(table.rows)),
  });
}
