import type { LabelledEvent } from '../../model/events.ts';
import { InputError } from '../../model/input-error.ts';
import type { ReadOptions } from '../../model/read-options.ts';
import type { Stage } from '../../model/stages.ts';
import { parseDecimal } from '../reading/numbers.ts';
import { normaliseName } from './stage-names.ts';

export type StageCodes = NonNullable<ReadOptions['stageCodes']>;

/** A code past the end of its list, or below 0, is unscored. */
const STAGES_BY_CODE: Record<StageCodes, readonly Stage[]> = {
  yasa: ['W', 'N1', 'N2', 'N3', 'R'],
  rk: ['W', 'N1', 'N2', 'N3', 'N3', 'R'],
  dreams: ['N3', 'N3', 'N2', 'N1', 'R', 'W'],
};

export function stageOfCode(code: number, codes: StageCodes): Stage | null {
  return STAGES_BY_CODE[codes][code] ?? null;
}

/** What the laboratory's own codes say of a name or a number: undefined where they do not have it. */
export function ownCodeReader({ ownCodes = {} }: ReadOptions): (text: string) => Stage | null | undefined {
  // A code with no letters or digits keeps its punctuation, which is all that it has.
  const toKey = (text: string): string | number => parseDecimal(text) ?? (normaliseName(text) || text);
  const stages = new Map(Object.entries(ownCodes).map(([code, stage]) => [toKey(code), stage]));
  return (text) => (stages.size > 0 ? stages.get(toKey(text)) : undefined);
}

/** A whole number that could stand for a stage, or for none. */
export function parseCode(cell: string): number | null {
  const value = parseDecimal(cell);
  return value !== null && Number.isInteger(value) && (Math.abs(value) <= 10 || [99, 128, 255].includes(value))
    ? value
    : null;
}

/** The number in an annotation that has no other text and lasts whole epochs, else null. */
export function parseEpochCode({ label, duration }: LabelledEvent): number | null {
  return /^-?\d$/.test(label) && duration > 0 && duration % 10 === 0 ? Number(label) : null;
}

/** Beside a lettered R, the numbers 1 to 4 can only be NREM's stages, as in W, 1, 2, 3, R. */
export function impliedCodes(codes: number[], named: (Stage | null | undefined)[]): StageCodes | undefined {
  const highest = named.includes('R') ? 4 : named.includes('W') ? 3 : 0;
  return highest > 0 && codes.every((code) => (code >= 1 && code <= highest) || code > 5 || code < 0)
    ? 'rk'
    : undefined;
}

export function stageCodesQuestion(file: string, codes: number[], preview: string[]): InputError {
  const found = [...new Set(codes)].sort((a, b) => a - b).join(', ');
  return new InputError({
    file,
    cause: `The stages are bare numbers (${found}), which programs use in different ways.`,
    remedy: 'Say what they mean.',
    question: {
      option: 'stageCodes',
      prompt: 'What do the stage numbers mean?',
      choices: [
        { value: 'yasa', label: 'As in YASA: 0 = W, 1 to 3 = N1 to N3, 4 = R' },
        { value: 'rk', label: 'R&K: 0 = W, 1 = N1, 2 = N2, 3 and 4 = N3, 5 = R' },
        { value: 'dreams', label: 'DREAMS: 5 = W, 4 = R, 3 = N1, 2 = N2, 1 and 0 = N3' },
      ],
      preview,
    },
  });
}
