import { greatest } from 'd3-array';
import type { Annotations } from '../formats/reading/annotations.ts';
import { eventKind } from '../formats/vocabulary/event-names.ts';
import { nameSays, parseFileName } from './file-names.ts';
import { listScoredEvents } from './scored-events.ts';
import { scorerLabels } from './scorer.ts';

const SPINDLE_SECONDS = { least: 0.25, most: 3 };

/** How the label files that this program writes begin. Those of its first version have no other mark. */
const OWN_LABEL_FILE =
  /^onset\tduration\ttrial_type\tchannel\r?\n|^class\tinstance\tchannel\tstart\tstop\tmeta\r?\n|<rater name="Spindlescope"|^0 {7}.{80}Startdate \S+ X X Spindlescope/;

/** The first headings of its tables: spindles, slow oscillations, and the summary that also leads a workbook. */
const OWN_HEADINGS = [
  'onset duration channel stage frequency kind peak_to_peak',
  'onset duration channel trough_time trough',
  'study channel stage minutes count density density_low',
];

export const OWN_EXPORT = 'Spindlescope wrote it, so it is no scorer’s work.';

/** Another spreadsheet may have saved the table again, and a workbook adds units. */
export function isOwnTable(headings: readonly string[]): boolean {
  const names = headings.map((heading) => heading.replace(/ \(.*\)$/, ''));
  return OWN_HEADINGS.some((own) => own.split(' ').every((name) => names.includes(name)));
}

/** `head` is the text at the start of the file. Only an export also lists the time searched on each channel. */
export function isOwnLabelFile(head: string, { events }: Annotations): boolean {
  return (
    OWN_LABEL_FILE.test(head) && events.some(({ label, channel }) => channel && eventKind(label) === 'scored span')
  );
}

/** Why a file's events are not a scorer's spindles unless the user says so. Null where the file or its name does. */
export function doubtScorer(path: string, annotations: Annotations): string | null {
  if (nameSays(path, 'detector')) return 'Its name says that a program found them, not a scorer.';
  const { spindles } = scorerLabels(annotations);
  if (spindles.some(({ label }) => eventKind(label) === 'spindle')) return null;
  const namesOthers = parseFileName(path).words.some((word) => word.length > 3 && eventKind(word) === 'other');
  const brief = spindles.filter(
    ({ duration }) => duration >= SPINDLE_SECONDS.least && duration <= SPINDLE_SECONDS.most,
  );
  const said = nameSays(path, 'spindles') || (nameSays(path, 'person') && brief.length > 0.9 * spindles.length);
  return said && !namesOthers ? null : 'Neither its name nor its labels say that its events are spindles.';
}

/** A list of arousals, artifacts or the like, which is worth taking though it has no stages and no spindles. */
export function holdsScoredEvents(annotations: Annotations): boolean {
  return listScoredEvents(annotations, 'file').some(({ kind }) => kind !== 'note');
}

export interface Staged {
  /** Equal for files that hold the same stages. */
  stagesKey: string;
  /** Empty where the file marks no lights. */
  lightsKey: string;
  /** How many other marks it has. */
  marks?: number;
}

export function describeStages({ hypnogram, events }: Annotations): Staged {
  const lights = events.filter(({ label }) => eventKind(label).startsWith('lights'));
  return {
    stagesKey: JSON.stringify(hypnogram),
    lightsKey: lights.map(({ onset, label }) => `${eventKind(label)} ${onset}`).join(),
    marks: events.length,
  };
}

/** Among copies of one scoring, the one with lights, and then with most events. Null where they differ, whatever their order, or there are none. */
export function pickHypnogram<File extends Staged>(files: readonly File[]): File | null {
  const lit = files.filter(({ lightsKey }) => lightsKey !== '');
  const agree = (some: readonly File[], key: keyof Staged): boolean => some.every((one) => one[key] === some[0][key]);
  return agree(files, 'stagesKey') && agree(lit, 'lightsKey')
    ? (greatest(lit.length > 0 ? lit : files, ({ marks = 0 }) => marks) ?? null)
    : null;
}
