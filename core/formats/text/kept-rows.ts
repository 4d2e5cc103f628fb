import { extent, groups } from 'd3-array';
import type { ReadOptions } from '../../model/read-options.ts';
import { formatCount } from '../../text/numbers.ts';
import { choose } from '../reading/choose.ts';
import { listed, quoted } from '../reading/wording.ts';
import { eventKind } from '../vocabulary/event-names.ts';
import { normaliseName, stageNamed } from '../vocabulary/stage-names.ts';
import { isBlank, parseNumbers } from './cells.ts';
import { columnFor, rowsWhere, type TextColumn, type TextTable } from './columns.ts';
import { quoteTable, stageColumns } from './stage-column.ts';

const PERSON = /^(?:subject|subj|sub|participant|patient|study|recording|file)(?:id|no|nr|name|number)?$/;
const SESSION = /^(?:run|session|ses|night|visit)(?:id|no|nr|name|number)?$|^id$/;

export function oneScorer(file: string, table: TextTable, options: ReadOptions): TextTable {
  const cells = columnFor(table, 'rater')?.cells ?? [];
  const names = [...new Set(cells.filter(Boolean))];
  if (names.length < 2 || names.every((name) => stageNamed(name) !== undefined)) return table;
  const name = names[choose(file, { option: 'rater', noun: 'scorer', names, preview: quoteTable(table) }, options)];
  return rowsWhere(table, (i) => cells[i] === name || cells[i] === '');
}

/** Asks which is meant where a table holds several patients, or several runs whose times begin again. */
export function oneRun(file: string, table: TextTable, options: ReadOptions): TextTable {
  const times = parseNumbers((columnFor(table, 'onset') ?? columnFor(table, 'epoch'))?.cells ?? []);
  const runs = namedRuns(table, times) ?? restartingRuns(table, times, options);
  const names = [...new Set(runs)].filter(Boolean);
  if (names.length < 2) return table;
  const noun = 'session or patient';
  const name = names[choose(file, { option: 'run', noun, names, preview: quoteTable(table) }, options)];
  return rowsWhere(table, (i) => runs[i] === name);
}

function namedRuns({ columns, rows }: TextTable, times: (number | null)[]): string[] | null {
  const varying = (pattern: RegExp): TextColumn[] =>
    columns.filter(
      ({ name, heading, cells }) =>
        !heading && pattern.test(normaliseName(name)) && new Set(cells.filter((cell) => !isBlank(cell))).size > 1,
    );
  const [people, sessions] = [varying(PERSON), varying(SESSION)];
  if (people.length + sessions.length === 0) return null;
  const runs = rows.map((_, i) =>
    [...people, ...sessions]
      .map(({ cells }) => cells[i])
      .join(' ')
      .trim(),
  );
  if (people.length > 0) return runs;
  const spans = groups(runs.keys(), (i) => runs[i]).map(([, some]) => extent(some, (i) => times[i] ?? undefined));
  const followOn = spans.every(([first], i) => i === 0 || (first ?? NaN) > (spans[i - 1][1] ?? NaN));
  // An ID may also be one event's, on several channels, or say what kind of event it is.
  const areEvents = spans.every(([first = 0, last = 0]) => last - first < 10) && spans.length > 2;
  const areKinds = sessions.some(({ cells }) => eventKind(cells[0]) !== 'unknown');
  return followOn || areEvents || areKinds || spans.length === rows.length ? null : runs;
}

/** With nothing to name them, the runs of a hypnogram are numbered. */
function restartingRuns(table: TextTable, times: (number | null)[], options: ReadOptions): string[] {
  const restarts = (time: number | null, i: number): boolean => time === times[0] && (times[i - 1] ?? 0) > (time ?? 0);
  if (!times.some(restarts) || !times.every(Number.isInteger) || columnFor(table, 'channel')) return [];
  const [staging, label] = [stageColumns(table, options), columnFor(table, 'label')];
  if (staging.length === 0 || label?.cells.some((cell) => cell !== '' && stageNamed(cell) === undefined)) return [];
  let run = 1;
  return times.map((time, i) => String(restarts(time, i) ? ++run : run));
}

const [YES, NO] = [
  /^(?:1(?:\.0)?|true|yes|y|x|ja|oui|wahr|vrai)$/i,
  /^(?:0(?:\.0)?|false|no|n|nein|non|falsch|faux)$/i,
];
const REJECTED = /^(?:reject|delet|exclu|discard|remov|declin|bad$|invalid|art[ei]fa|verworfen|abgelehnt|rejet)/i;

/** The column may give a verdict, or say yes and no under a heading such as "accepted" or "rejected". */
export function withoutRejected(table: TextTable, warnings: string[]): TextTable {
  const column = columnFor(table, 'verdict');
  if (!column) return table;
  const name = normaliseName(column.name).replace(/^is/, '');
  // An epoch with an artifact keeps its stage.
  const areBrief = parseNumbers(columnFor(table, 'duration')?.cells ?? []).some((seconds) => (seconds ?? 30) < 4);
  if (/^(?:art|bad|exclu|reject|valid)/.test(name) && !areBrief && stageColumns(table, {}).length > 0) return table;
  // A status or a review of 0 may mean only that nobody has looked.
  const refusal = REJECTED.test(name) ? YES : /^(?:status|review)$/.test(name) && !column.heading?.told ? null : NO;
  const rejected = column.cells.map((cell) => REJECTED.test(cell) || Boolean(refusal?.test(cell)));
  const marks = column.cells.filter((_, i) => rejected[i]);
  if (marks.length === 0) return table;
  const by = `${listed([...new Set(marks)])} under ${quoted(column.name)}`;
  warnings.push(`Left out ${formatCount(marks.length, 'row')} marked as rejected, by ${by}.`);
  return rowsWhere(table, (i) => !rejected[i]);
}
