import { derivationName } from '../model/signal.ts';
import type { LabelSet, StudyRecord } from '../model/study.ts';
import { numbered } from '../text/numbered.ts';
import type { AppliedEdit } from './edit-log.ts';
import type { EarlierResult } from './limits.ts';

export interface StandingSets {
  /** Those that are not removed, under their present names. */
  sets: LabelSet[];
  /** One for each channel that has a result, in the order in which the channels got their first. */
  resultIds: number[];
  /** By channel, oldest first. They tell under which limits each verdict was given. */
  earlierResults: Map<string, EarlierResult[]>;
}

export function standingSets(
  { labelSets, resultIds }: Pick<StudyRecord, 'labelSets' | 'resultIds'>,
  edits: readonly AppliedEdit[],
): StandingSets {
  const sets = new Map(labelSets.map((set) => [set.id, { ...set }]));
  const results = new Map<string, LabelSet>();
  for (const set of resultIds.flatMap((id) => sets.get(id) ?? [])) results.set(derivationName(set.derivation), set);
  const earlierResults = new Map<string, EarlierResult[]>();
  for (const { id, edit } of edits) {
    const set = 'setId' in edit ? sets.get(edit.setId) : undefined;
    if (!set) continue;
    if (edit.kind === 'renameSet') set.name = edit.name;
    if (edit.kind === 'leaveOut') set.leftOut = edit.leftOut;
    if (edit.kind === 'removeSet') sets.delete(set.id);
    if (edit.kind === 'choose') {
      const channel = derivationName(set.derivation);
      const before = results.get(channel);
      if (edit.replaces && before !== set && before?.origin.kind === 'detector') sets.delete(before.id);
      if (before)
        earlierResults.set(channel, [...(earlierResults.get(channel) ?? []), { set: before, untilEditId: id }]);
      results.set(channel, set);
    }
  }
  // Two sets on one channel must be told apart by name, so the later takes a number.
  const titles = new Set<string>();
  for (const set of sets.values()) {
    const title = (name: string): string => JSON.stringify([name, derivationName(set.derivation)]);
    set.name = numbered(set.name, (name) => titles.has(title(name)));
    titles.add(title(set.name));
  }
  return {
    sets: [...sets.values()],
    earlierResults,
    resultIds: [...results.values()].map(({ id }) => id).filter((id) => sets.has(id)),
  };
}
