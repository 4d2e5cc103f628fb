import { parseDate, parseStamp, parseTime } from '../../text/clock.ts';
import { parseDecimal } from '../reading/numbers.ts';
import { parseCode } from '../vocabulary/stage-codes.ts';
import { mayBeUnscoredEpoch, stageNamed, mayBeLightsEpoch } from '../vocabulary/stage-names.ts';

export function isBlank(cell: string): boolean {
  return /^(?:|n\/a|na|nan|null|none|[.-])$/i.test(cell);
}

const SAMPLE_CELLS = 300;
const MINUTES_AND_SECONDS = /^\d\d?:\d\d(?:[.,]\d+)?$/;
const GROUPED = { ',': /^-?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/, '.': /^-?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?$/ };

/** A column's numbers, null where a cell holds none. The whole column decides whether 1,234 has a decimal comma. */
export function parseNumbers(cells: string[]): (number | null)[] {
  const texts = cells.map((cell) => cell.replace(/(?<=\d)(?:[\s'’](?=\d{3}\b)|\s?s(?:ec)?$)/gi, ''));
  const numeric = texts.filter((text) => /^-?\d[\d.,]*$/.test(text));
  const mark = ([',', '.'] as const).find((each) => groupsThousands(numeric, each));
  return texts.map((text) => parseDecimal(mark ? text.replaceAll(mark, '') : text));
}

/**
 * A mark groups thousands if the other mark is also used. Alone, it does so only if the values rise through the
 * hundreds to it.
 */
function groupsThousands(texts: string[], mark: keyof typeof GROUPED): boolean {
  const marked = texts.filter((text) => text.includes(mark));
  if (marked.length === 0 || !marked.every((text) => GROUPED[mark].test(text))) return false;
  if (texts.some((text) => text.includes(mark === ',' ? '.' : ','))) return true;
  if (!texts.some((text) => /^\d{3}$/.test(text)) || texts.some((text) => /^\d{4}/.test(text))) return false;
  return mark === ',' || (marked.length > 2 && isSorted(texts.map((text) => Number(text.replaceAll(mark, '')))));
}

function isSorted(values: number[]): boolean {
  return values.every((value, i) => i === 0 || value >= values[i - 1]);
}

/** Lengths in seconds, from numbers in `unitSeconds` or from hh:mm:ss and mm:ss. NaN where a cell has none. */
export function parseLengths(cells: string[], unitSeconds: number): number[] {
  return parseNumbers(cells).map((value, i) => {
    if (value !== null) return value * unitSeconds;
    return parseTime(MINUTES_AND_SECONDS.test(cells[i]) ? `0:${cells[i]}` : cells[i]) ?? NaN;
  });
}

/** True for a number or a time, which no heading is. */
export function isValue(cell: string): boolean {
  return (
    /^.{0,12}\d/.test(cell) &&
    (parseDecimal(cell) !== null ||
      MINUTES_AND_SECONDS.test(cell) ||
      parseNumbers([cell])[0] !== null ||
      parseStamp(cell) !== null)
  );
}

export function isDate(cell: string): boolean {
  return parseDecimal(cell) === null && (parseDate(cell, 'dmy') ?? parseDate(cell, 'mdy')) !== null;
}

/** True for a stage's name or code, and for the marks of an unscored epoch. */
export function isStage(cell: string): boolean {
  if (parseDecimal(cell) !== null) return parseCode(cell) !== null;
  if (stageNamed(cell) !== undefined) return true;
  return !isBlank(cell) && (mayBeUnscoredEpoch(cell) || mayBeLightsEpoch(cell) || /^(?:n|nrem|non-?rem)$/i.test(cell));
}

/** The share of the cells with something in them that pass `test`, judged from a few hundred spread over all. */
export function sharePassing(cells: string[], test: (cell: string) => boolean): number {
  const step = Math.ceil(cells.length / SAMPLE_CELLS);
  const spread = cells.filter((cell, i) => i % step === 0 && !isBlank(cell));
  const sample = spread.length > 0 ? spread : cells.filter((cell) => !isBlank(cell)).slice(0, SAMPLE_CELLS);
  return sample.length === 0 ? 0 : sample.filter(test).length / sample.length;
}
