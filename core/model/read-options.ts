import type { ScoredKind } from './scored-events.ts';
import type { Stage } from './stages.ts';

export const STAGE_CODES = ['dreams', 'yasa', 'rk'] as const;
export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export const VOLTAGE_UNITS = ['uV', 'mV', 'V'] as const;
export const GAP_COUNTS = ['kept', 'closed'] as const;
export const LIGHTS_READINGS = ['night', 'naps'] as const;
export const TIME_UNITS = ['s', 'ms', 'min', 'h', 'epochs', 'samples'] as const;
export const COLUMN_ROLES = [
  'onset',
  'duration',
  'end',
  'epoch',
  'date',
  'stage',
  'label',
  'channel',
  'rater',
  'verdict',
  'ignore',
] as const;

export type ColumnRole = (typeof COLUMN_ROLES)[number];
export type TimeUnit = (typeof TIME_UNITS)[number];

export interface ColumnChoice {
  role: ColumnRole;
  /** Its heading, or its number from 1. */
  column: string;
  /** Of an onset, an end or a duration, where the heading does not say. */
  unit?: TimeUnit;
}

/** Answers to what a file leaves open. */
export interface ReadOptions {
  /** What bare stage numbers mean. */
  stageCodes?: (typeof STAGE_CODES)[number];
  /** The laboratory's own numbers or names, added to those that are known. Null is unscored. */
  ownCodes?: Record<string, Stage | null>;
  /** The kind of scored event that a label stands for, where the vocabulary has it wrong or lacks it. */
  eventKinds?: Record<string, ScoredKind>;
  /** What it means that the lights go off more than once. */
  lights?: (typeof LIGHTS_READINGS)[number];
  /** The length of one row in a list of stages. */
  epochSeconds?: number;
  /** The stage column, where a table has several. */
  column?: string;
  /** Columns that are not named here keep the role that their heading or their values give. */
  columns?: ColumnChoice[];
  /** Where the file's time 0 lies in the recording, in seconds. */
  offset?: number;
  /** Whether the file's times include the gaps of the recording. */
  gaps?: (typeof GAP_COUNTS)[number];
  /** The rate of positions that are given in samples. */
  rateHz?: number;
  /** Where several files are read with these options: the name of the one that `columns`, `offset` and `gaps` concern. */
  onlyFor?: string;
  /** The scorer, where a file holds several. */
  rater?: string;
  /** The night, where a table holds several. */
  run?: string;
  dateOrder?: (typeof DATE_ORDERS)[number];
  /** The unit of the EEG, where its header gives none or the wrong one. */
  unit?: (typeof VOLTAGE_UNITS)[number];
}

/** The answers that hold for every file of a layout. The rest belong to one night, and must not be remembered. */
export function lastingAnswers(options: ReadOptions): ReadOptions {
  const { stageCodes, ownCodes, eventKinds, epochSeconds, column, columns, gaps, dateOrder } = options;
  const lasting = { stageCodes, ownCodes, eventKinds, epochSeconds, column, columns, gaps, dateOrder };
  return Object.fromEntries(Object.entries(lasting).filter(([, value]) => value !== undefined));
}

/** A question's choices are text, and some options are numbers. */
export function withAnswer(options: ReadOptions, option: keyof ReadOptions, value: string): ReadOptions {
  return { ...options, [option]: ['epochSeconds', 'offset', 'rateHz'].includes(option) ? Number(value) : value };
}
