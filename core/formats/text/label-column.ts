import { median } from 'd3-array';
import { eventKind } from '../vocabulary/event-names.ts';
import { stageNamed, normaliseName } from '../vocabulary/stage-names.ts';
import { isBlank, isValue, sharePassing, parseNumbers } from './cells.ts';
import { columnFor, type TextColumn, type TextTable } from './columns.ts';

const SLOW_WAVE_HZ = 5;

/** The column that says what each row is: the one headed so, unless only another names known events. */
export function labelColumn(table: TextTable): TextColumn | undefined {
  const told = columnFor(table, 'label');
  if (told?.heading?.told) return told;
  const columns = table.columns.filter((column) => (column.heading?.role ?? 'label') === 'label' && !isAside(column));
  const headed = columnFor({ ...table, columns }, 'label');
  if (headed && sharePassing(headed.cells, (cell) => isKnownEvent(cell) || Boolean(stageNamed(cell))) > 0)
    return headed;
  return columns.find(({ cells }) => sharePassing(cells, isKnownEvent) > 0) ?? headed;
}

/** What the rows of a table with no labels are, where its measures show that they are no spindles. */
export function impliedLabel({ columns }: TextTable): string {
  const named = (pattern: RegExp): TextColumn | undefined =>
    columns.find(({ name }) => pattern.test(normaliseName(name)));
  if (named(/^[lr]ocabs/)) return 'rapid eye movement';
  const frequency = median(parseNumbers(named(/^(?:frequency|freq|frq)(?:hz)?$/)?.cells ?? []));
  const slow =
    frequency === undefined ? named(/^(?:val)?negpeak|^midcrossing|^trough|^downamp/) : frequency < SLOW_WAVE_HZ;
  return slow ? 'slow wave' : '';
}

/** "Slow" and "fast" describe a spindle, but do not by themselves show that a row is one. */
function isKnownEvent(cell: string): boolean {
  return /^\D/.test(cell) && !/^(?:slow|fast)$/i.test(cell) && eventKind(cell) !== 'unknown';
}

/** A comment or a value is the label only where it is text and every row has one. A source's name never is. */
function isAside({ name, cells }: TextColumn): boolean {
  if (/file|path|method|detector|study|subject|patient|\bset\b/i.test(name)) return true;
  return (
    /^(?:value|comments?|notes?|remarks?)$/i.test(name) && (cells.some(isBlank) || sharePassing(cells, isValue) > 0.5)
  );
}
