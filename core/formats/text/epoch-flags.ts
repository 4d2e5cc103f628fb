// A hypnogram may have a column that flags the epochs with an artifact or an arousal.
import { EPOCH_SECONDS } from '../../model/stages.ts';
import { formatCount } from '../../text/numbers.ts';
import type { Entry } from '../reading/findings.ts';
import { quoted } from '../reading/wording.ts';
import { findScoredKind } from '../vocabulary/scored-kinds.ts';
import { normaliseName } from '../vocabulary/stage-names.ts';
import { isBlank } from './cells.ts';
import type { TextColumn, TextTable } from './columns.ts';

const YES = /^(?:[1-9](?:\.0)?|true|yes|y|x|ja|oui|wahr|vrai|bad|art[ei]fa[ck]t|arousal)$/i;
const NO = /^(?:0(?:\.0)?|false|no|n|nein|non|falsch|faux)$/i;
const POOR = /^(?:poor|bad|noisy|art[ei]fa[ck]t|reject(?:ed)?)$/i;

/** The heading, what a flagged cell holds, and the event that it stands for. */
const FLAGS: [heading: RegExp, flagged: RegExp, label: string][] = [
  [
    /^(?:is|has|eeg)?(?:art[ei]fa[ck]ts?|art|bad|badepoch|noisy|exclud(?:e|ed)|reject(?:ed)?|mask(?:ed)?)(?:flag)?$/,
    YES,
    'Artifact',
  ],
  [/^(?:is|has)?arousals?(?:flag)?$/, YES, 'Arousal'],
  [/^(?:signal|epoch)?qual(?:ity)?$/, POOR, 'Artifact'],
  [/^(?:is)?(?:clean|good|valid)$/, NO, 'Artifact'],
];

/** `epochs` has one entry for each row of the table, or null where the row is no epoch. */
export function readEpochFlags(
  table: TextTable,
  staging: readonly TextColumn[],
  epochs: readonly (Entry | null)[],
  warnings: string[],
): Entry[] {
  return table.columns.flatMap((column) => {
    if (staging.includes(column) || column.heading?.role === 'ignore') return [];
    const [, flagged, label] = FLAGS.find(([heading]) => heading.test(normaliseName(column.name))) ?? [];
    const unnamed = !flagged && isSecondColumnOfFlags(table, column, staging);
    if (!flagged && !unnamed) return [];
    const events = epochs.flatMap((epoch, i) =>
      epoch && (flagged ?? YES).test(column.cells[i])
        ? { onset: epoch.onset, duration: epoch.duration || EPOCH_SECONDS, label: label ?? 'Artifact' }
        : [],
    );
    if (unnamed && events.length > 0) {
      warnings.push(
        `Column ${quoted(column.name)} flags ${formatCount(events.length, 'epoch')}, which are taken as marked artifacts. ` +
          'If it means something else, have it ignored (--columns ignore=2).',
      );
    }
    return events;
  });
}

/** SpiSOP and SleepTrip write a stage and then a number that is 0 unless the epoch is to be left out. */
function isSecondColumnOfFlags(table: TextTable, column: TextColumn, staging: readonly TextColumn[]): boolean {
  const { columns, hasHeader } = table;
  if (hasHeader || columns.length !== 2 || column !== columns[1] || !staging.includes(columns[0])) return false;
  const zeros = column.cells.filter((cell) => NO.test(cell)).length;
  return (
    zeros > column.cells.length / 2 && column.cells.every((cell) => /^[0-3](?:\.0+)?$/.test(cell) || isBlank(cell))
  );
}

/** Words beside an epoch mark its start, unless they call the whole epoch an artifact. */
export function toRemark({ onset, duration, label }: Entry): Entry {
  return { onset, duration: findScoredKind(label) === 'artifact' ? duration || EPOCH_SECONDS : 0, label };
}
