import type { Question } from '../../model/input-error.ts';
import { formatDuration } from '../../text/times.ts';
/** Text from a file, cut so that it cannot flood a message. */
export function quoted(text: string): string {
  // With no quotation marks of its own, a report can tell where it ends and leave it out.
  return `"${(text.length > 60 ? `${text.slice(0, 60)}…` : text).replaceAll('"', "'")}"`;
}

export function listed(texts: readonly string[], most = 6): string {
  const rest = texts.length > most ? ` and ${texts.length - most} more` : '';
  return texts.slice(0, most).map(quoted).join(', ') + rest;
}

export function named(fileName: string, warnings: string[]): string[] {
  return warnings.map((warning) => `${fileName}: ${warning}`);
}

export function epochQuestion(rows: number, epochs: number[], preview: string[]): Question {
  return {
    option: 'epochSeconds',
    prompt: 'How long is one row of this hypnogram?',
    choices: epochs.map((epoch) => ({
      value: String(epoch),
      label: `${epoch} s a row, ${formatDuration(rows * epoch)} in all`,
    })),
    preview,
  };
}
