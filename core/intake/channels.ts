import { chooseDerivations, type ChannelChoice } from '../channels/choice.ts';
import type { ChannelInfo, RecordingInfo } from '../model/recording.ts';
import { distinctDerivations, findStoredChannel, type Derivation } from '../model/signal.ts';
import type { LabelSet } from '../model/study.ts';

type Labelled = Pick<LabelSet, 'origin' | 'derivation'>;

export function namesChannels({ channel = [], allEeg = false }: ChannelChoice): boolean {
  return allEeg || channel.length > 0;
}

export function listScoredDerivations(sets: readonly Labelled[]): Derivation[] {
  return distinctDerivations(sets.filter(({ origin }) => origin.kind === 'scorer').map((set) => set.derivation));
}

/** The user's channels; else those that a scorer labelled, so that the two can be compared; else a central one. */
export function chooseSearched(
  info: RecordingInfo,
  sets: readonly Labelled[],
  choice: ChannelChoice = {},
): Derivation[] {
  const scored = namesChannels(choice) ? [] : listScoredDerivations(sets);
  return scored.length > 0 ? scored : chooseDerivations(info, choice);
}

/** The channels that an import keeps: the chosen ones, and any that a scorer's labels lie on, in the file's order. */
export function keepChannels(
  info: RecordingInfo,
  chosen: readonly string[],
  scored: readonly Derivation[],
): ChannelInfo[] {
  const names = [...chosen, ...scored.flatMap(({ channel, references }) => [channel, ...references])];
  const kept = new Set(names.map((name) => findStoredChannel(info, name)));
  return info.channels.filter((channel) => kept.has(channel));
}
