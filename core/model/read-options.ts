export const STAGE_CODES = ['dreams', 'yasa', 'rk'] as const;
export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export const VOLTAGE_UNITS = ['uV', 'mV', 'V'] as const;

/** Answers to what a file leaves open. Each key settles one kind of `Question`. */
export interface ReadOptions {
  /** What bare stage numbers mean. */
  stageCodes?: (typeof STAGE_CODES)[number];
  /** The length of one row in a list of stages. */
  epochSeconds?: number;
  /** The stage column, where a table has several. */
  column?: string;
  /** The scorer, where a file holds several. */
  rater?: string;
  dateOrder?: (typeof DATE_ORDERS)[number];
  /** The unit of signals whose header gives none that is known. */
  unit?: (typeof VOLTAGE_UNITS)[number];
}
