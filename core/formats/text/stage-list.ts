import { InputError } from '../../model/input-error.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import { EPOCH_SECONDS } from '../../model/stages.ts';
import { formatCount } from '../../text/numbers.ts';
import { formatDuration } from '../../text/times.ts';
import { DAY_SECONDS } from '../../text/clock.ts';
import type { Entry, Findings } from '../reading/findings.ts';
import { epochQuestion, listed } from '../reading/wording.ts';
import { findScoredKind } from '../vocabulary/scored-kinds.ts';
import { speaksOfStage } from '../vocabulary/stage-names.ts';
import { isBlank, isStage, parseNumbers } from './cells.ts';
import { columnFor, rowsWhere, type TextTable } from './columns.ts';
import { readEpochFlags, toRemark } from './epoch-flags.ts';
import { quoteRows, joinCells } from './grid.ts';
import { stageColumns, stagesIn } from './stage-column.ts';

/** A table with no times: one stage a row, from the recording's start or by epoch number. */
export function readStageList(file: string, table: TextTable, options: ReadOptions, warnings: string[]): Findings {
  const stages = stagesIn(file, table, options);
  if (!options.epochSeconds) refuseRepeats(file, table, stages);
  const epoch = options.epochSeconds ?? EPOCH_SECONDS;
  const positions = parsePositions(table, epoch, warnings);
  // Where only changes of stage have a row, each lasts until the next.
  const following = positions.filter((onset, i) => onset !== null && positions[i + 1] === onset + epoch).length;
  const sparse = following < 0.7 * (positions.length - 1);
  const remarks = columnFor(table, 'label')?.cells;
  const epochs = stages.map((stageName, i): Entry | null => {
    const onset = positions[i];
    if (onset === null) return null;
    const duration = sparse ? Math.max((positions[i + 1] ?? 0) - onset, epoch) : epoch;
    return { onset, duration, label: '', stageName };
  });
  const entries = epochs.flatMap((row, i): Entry[] => {
    const label = remarks?.[i] ?? '';
    const isRemark =
      label !== row?.stageName && !isBlank(label) && (!isStage(label) || findScoredKind(label) === 'artifact');
    return row ? [row, ...(isRemark ? [toRemark({ ...row, label })] : [])] : [];
  });
  entries.push(...readEpochFlags(table, stageColumns(table, options), epochs, warnings));
  return { format: 'List of stages', entries, convention: 'rows', assumedEpoch: options.epochSeconds ? null : epoch };
}

/**
 * A row's position gives its time here, so titles must be dropped and unknown codes kept. Titles are long and never
 * repeat.
 */
export function withoutListTitles(table: TextTable): TextTable {
  const texts = table.rows.map(joinCells);
  const width = Math.max(1, ...table.rows.slice(-3, -1).map((row) => row.cells.length));
  const isEpoch = (text: string, i: number): boolean => {
    const { cells } = table.rows[i];
    return (
      text.length <= 2 ||
      texts.indexOf(text) !== texts.lastIndexOf(text) ||
      (cells.some(isStage) && (width > 1 || cells.length === 1))
    );
  };
  const [first, last] = [texts.findIndex(isEpoch), texts.findLastIndex(isEpoch)];
  return rowsWhere(table, (i) => i >= first && i <= last);
}

/** A lone name next to the first or last epoch may be one itself. Longer titles are not quoted: they name patients. */
export function edgeWarnings(whole: TextTable, { rows }: TextTable): string[] {
  const edges = [whole.rows.indexOf(rows[0]) - 1, whole.rows.indexOf(rows[rows.length - 1]) + 1];
  const names = edges
    .map((at) => (whole.rows[at] ? joinCells(whole.rows[at]) : ''))
    .filter((text) => /^[\p{L}-]+$/u.test(text) || (speaksOfStage(text) && /^[\p{L} ]{1,15}$/u.test(text)));
  if (rows.length === 0 || names.length === 0) return [];
  return [`Read as a title, and not as an epoch: ${listed(names)}. If it is one, give it among the stage codes.`];
}

function parsePositions(table: TextTable, epoch: number, warnings: string[]): (number | null)[] {
  const column = columnFor(table, 'epoch');
  if (!column) {
    const { rows } = table;
    const breaks = rows.filter((row, i) => i > 0 && row.line > rows[i - 1].line + 1);
    if (breaks.length > 0 && breaks.length < rows.length - 1) {
      warnings.push(`Empty lines, the first before line ${breaks[0].line}, do not count as epochs.`);
    }
    return rows.map((_, i) => i * epoch);
  }
  const numbers = parseNumbers(column.cells);
  const missing = numbers.filter((number) => number === null).length;
  if (missing > 0) warnings.push(`Skipped ${formatCount(missing, 'row')} with no epoch number.`);
  const first = numbers.includes(0) ? 0 : 1;
  return numbers.map((number) => (number === null ? null : (number - first) * epoch));
}

/** A list that would last for days and changes only every so many rows has several rows for each epoch. */
function refuseRepeats(file: string, table: TextTable, stages: string[]): void {
  const seconds = stages.length * EPOCH_SECONDS;
  if (seconds <= DAY_SECONDS) return;
  const changes = stages.flatMap((stage, i) => (i > 0 && stage !== stages[i - 1] ? i : []));
  const repeats = [30, 20, 15, 6, 3].find((rows) => changes.every((change) => change % rows === 0));
  if (!repeats && seconds < 7 * DAY_SECONDS) return;
  const likely = repeats && repeats !== 20 ? EPOCH_SECONDS / repeats : 1;
  throw new InputError({
    file,
    cause: `At 30 s each, its ${formatCount(stages.length, 'row')} would last ${formatDuration(seconds)}.`,
    remedy: 'Give the length of a row.',
    question: epochQuestion(stages.length, [likely, EPOCH_SECONDS], quoteRows(table.rows)),
  });
}
