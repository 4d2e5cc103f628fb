import { parseStamp, parseTime } from '../clock.ts';
import { parseDecimal } from '../numbers.ts';
import { mayBeUnscoredEpoch, stageNamed } from '../stage-names.ts';

export function isBlank(cell: string): boolean {
  return /^(?:|n\/a|na|nan|null|none|[.-])$/i.test(cell);
}

/** A column's numbers, null where a cell holds none. The column as a whole settles what 1,234 means. */
export function numbersOf(cells: string[]): (number | null)[] {
  const texts = cells.map((cell) => cell.replace(/^−/, '-').replace(/(?<=\d)(?:[\s'’](?=\d{3}\b)|\s?s(?:ec)?$)/gi, ''));
  const plain = texts.map(parseDecimal);
  for (const [mark, decimal] of [',.', '.,']) {
    const marked = texts.filter((text) => text.includes(mark) && /^[-\d.,]+$/.test(text));
    if (marked.length === 0) continue;
    const grouped = new RegExp(`^-?[1-9]\\d{0,2}(?:[${mark}]\\d{3})+(?:[${decimal}]\\d+)?$`);
    if (!marked.every((text) => grouped.test(text))) continue;
    const ungrouped = texts.map((text) => parseDecimal(text.replaceAll(mark, '')));
    if (texts.some((text) => text.includes(decimal)) || (isSorted(ungrouped) && !isSorted(plain))) return ungrouped;
  }
  return plain;
}

function isSorted(values: (number | null)[]): boolean {
  return values.filter((value) => value !== null).every((value, i, all) => i === 0 || value >= all[i - 1]);
}

/** Lengths in seconds, from numbers in `unitSeconds` or from hh:mm:ss and mm:ss. */
export function lengthsOf(cells: string[], unitSeconds: number): (number | null)[] {
  return numbersOf(cells).map((value, i) => {
    if (value !== null) return value * unitSeconds;
    return parseTime(/^\d\d?:\d\d(?:[.,]\d+)?$/.test(cells[i]) ? `0:${cells[i]}` : cells[i]);
  });
}

/** True for a number or a time, which no heading is. */
export function isValue(cell: string): boolean {
  return /\d/.test(cell) && (numbersOf([cell])[0] !== null || parseStamp(cell) !== null);
}

/** A whole number that could stand for a stage, or for none. */
export function codeOf(cell: string): number | null {
  const value = parseDecimal(cell.replace(/^−/, '-'));
  return value !== null && Number.isInteger(value) && (Math.abs(value) <= 10 || [99, 128, 255].includes(value))
    ? value
    : null;
}

/** True for a stage's name or code, and for the marks of an unscored epoch. */
export function isStage(cell: string): boolean {
  return codeOf(cell) !== null || stageNamed(cell) !== undefined || (!isBlank(cell) && mayBeUnscoredEpoch(cell));
}

/** The share of the cells with something in them that pass `test`, judged from a few hundred spread over all. */
export function shareOf(cells: string[], test: (cell: string) => boolean): number {
  const filled = cells.filter((cell) => !isBlank(cell));
  const sample = filled.filter((_, i) => i % Math.ceil(filled.length / 500) === 0);
  return sample.length === 0 ? 0 : sample.filter(test).length / sample.length;
}
