// How an experiment is described, run in batches and printed.
import { Multipliers } from '../../core/oscillation/multipliers.ts';
import { Random } from '../../core/random.ts';

/** What one repetition draws from. The multipliers, and the `seed` that stands for them, last for a batch. */
export interface Draw {
  random: Random;
  multipliers: Multipliers;
  seed: number;
}

export interface Measure {
  label: string;
  /** The paper's figure for each case. */
  paper?: number[];
}

export interface Experiment {
  name: string;
  title: string;
  cases: readonly string[];
  measures: Measure[];
  repetitions: number;
  /** Every case gets the same noise. */
  paired?: boolean;
  /** One value for each measure, to be averaged: true counts as 1, and NaN not at all. */
  trial(caseIndex: number, draw: Draw): (number | boolean)[];
}

export interface Batch {
  name: string;
  caseIndex: number;
  first: number;
  count: number;
  seed: number;
}

export interface Estimate {
  mean: number;
  /** The Monte Carlo standard error. */
  error: number;
}

const BATCH_SIZE = 25;

export function batchesOf({ name }: Experiment, caseIndex: number, repetitions: number, seed: number): Batch[] {
  return Array.from({ length: Math.ceil(repetitions / BATCH_SIZE) }, (_, i) => {
    const first = i * BATCH_SIZE;
    return { name, caseIndex, first, count: Math.min(BATCH_SIZE, repetitions - first), seed };
  });
}

/** The draws depend on the batch alone, so the results are the same with any number of threads. */
export function runBatch(experiment: Experiment, { name, caseIndex, first, count, seed }: Batch): number[][] {
  const keys = [seed, experiment.paired ? 0 : caseIndex, ...Array.from(name, (letter) => letter.charCodeAt(0))];
  const batchSeed = new Random(...keys, first, 0).integer(2 ** 32);
  const multipliers = new Multipliers(new Random(batchSeed));
  return Array.from({ length: count }, (_, i) => {
    const random = new Random(...keys, first + i, 1);
    return experiment.trial(caseIndex, { random, multipliers, seed: batchSeed }).map(Number);
  });
}

/** One for each measure. */
export function estimatesOf(trials: number[][]): Estimate[] {
  return trials[0].map((_, measure) => {
    const values = trials.map((trial) => trial[measure]).filter((value) => !Number.isNaN(value));
    const mean = values.reduce((total, value) => total + value, 0) / values.length;
    const squares = values.reduce((total, value) => total + (value - mean) ** 2, 0);
    return { mean, error: Math.sqrt(squares / (values.length - 1) / values.length) };
  });
}

/** Markdown, with the paper's figures in brackets. `estimates` go by case and then by measure. */
export function tableOf({ title, cases, measures }: Experiment, repetitions: number, estimates: Estimate[][]): string {
  const rows = [
    [`${repetitions} repetitions`, ...cases],
    ...measures.map(({ label, paper }, i) => [label, ...cases.map((_, c) => cellOf(estimates[c][i], paper?.[c]))]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => widthOf(row[column]))));
  const lines = rows.toSpliced(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const text = lines.map(
    (row) => `| ${row.map((cell, column) => cell + ' '.repeat(widths[column] - widthOf(cell))).join(' | ')} |`,
  );
  return [`### ${title}`, '', ...text, ''].join('\n');
}

/** The tilde of m̃ takes no room of its own. */
function widthOf(text: string): number {
  return text.replace(/\p{M}/gu, '').length;
}

function cellOf({ mean, error }: Estimate, paper?: number): string {
  const tiny = mean > 0 && mean < 1e-4;
  const written = (value: number): string => (tiny ? value.toExponential(1) : value.toFixed(mean > 1 ? 1 : 3));
  const ours = Number.isNaN(mean)
    ? 'none'
    : Number.isNaN(error)
      ? written(mean)
      : `${written(mean)} ± ${written(error)}`;
  return paper === undefined ? ours : `${ours} (${paper < 1e-4 ? paper.toExponential() : paper})`;
}
