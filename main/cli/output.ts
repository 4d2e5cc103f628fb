import { Presets, SingleBar } from 'cli-progress';
import Table from 'cli-table3';

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}

export function printTable(head: string[], rows: (string | number)[][]): void {
  const table = new Table({ head, style: { head: [], border: [], compact: true } });
  table.push(...rows.map((row) => row.map((cell) => printable(String(cell)))));
  console.log(table.toString());
}

export function printWarnings(warnings: readonly string[]): void {
  for (const warning of warnings) console.error(`warning: ${printable(warning)}`);
}

/** Text from a file must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}

/** Shows a bar on standard error, if that is a terminal, while `work` reports fractions from 0 to 1. */
export async function withProgress<T>(
  title: string,
  work: (onProgress: (fraction: number) => void) => Promise<T>,
): Promise<T> {
  const bar = new SingleBar({ format: '{title} {bar} {percentage}%', clearOnComplete: true }, Presets.shades_classic);
  bar.start(1, 0, { title: printable(title) });
  try {
    return await work((fraction) => bar.update(fraction));
  } finally {
    bar.stop();
  }
}
