import type { ChannelInfo, RecordingInfo } from '../../core/model/recording.ts';
import {
  channelNamed,
  distinctDerivations,
  findStoredChannel,
  type Derivation,
  canSubtract,
} from '../../core/model/signal.ts';
import type { LabelSet } from '../../core/model/study.ts';
import { findDefaultDerivation } from '../../core/channels/choice.ts';
import { scoringDerivations } from '../../core/channels/derivations.ts';
import { findSignalKind, SIGNAL_KINDS, type SignalKind } from '../../core/channels/signal-kinds.ts';
import { channelKind, parseElectrodes, isMastoid } from '../../core/channels/electrodes.ts';
import { eyesAndChin } from '../../core/channels/eyes-and-chin.ts';
import type { ProjectSettings } from '../../core/contract/settings.ts';

export type Montage = ProjectSettings['montages'][number];

export const BUILT_IN_MONTAGES = {
  sleep: 'Sleep channels',
  whole: 'Polysomnogram',
  labelled: 'Labelled channels',
  all: 'All channels',
};

const MOST_SLEEP_EEG = 6;

/** The built-in montages, then the saved ones, each cut down to the traces that this recording can show. */
export function montagesFor(info: RecordingInfo, sets: readonly LabelSet[], saved: readonly Montage[]): Montage[] {
  const labelled = sets.map((set) => set.derivation);
  const eeg = scoringDerivations(info).slice(0, MOST_SLEEP_EEG);
  const montages = [
    {
      name: BUILT_IN_MONTAGES.sleep,
      derivations: eeg.length > 0 ? [...eeg, ...labelled, ...eyesAndChin(info)] : [],
    },
    {
      name: BUILT_IN_MONTAGES.whole,
      derivations: eeg.length > 0 ? layOutPolysomnogram(info, [...onePerRegion(eeg), ...labelled]) : [],
    },
    { name: BUILT_IN_MONTAGES.all, derivations: info.channels.map(asRecorded) },
    { name: BUILT_IN_MONTAGES.labelled, derivations: labelled },
    ...saved,
  ].map(({ name, derivations }) => ({
    name,
    derivations: distinctDerivations(derivations).filter((one) => canShow(info, one)),
  }));
  return montages.filter(({ name, derivations }) => derivations.length > 0 || name === BUILT_IN_MONTAGES.all);
}

/** One side is enough to score on, and leaves room on the screen for the breathing. */
function onePerRegion(eeg: Derivation[]): Derivation[] {
  const regionOf = ({ channel }: Derivation): string => parseElectrodes(channel)?.active[0] ?? channel;
  return eeg.filter((one, i) => eeg.findIndex((other) => regionOf(other) === regionOf(one)) === i);
}

/** As a scoring system shows it: eyes, EEG and chin, then the heart, legs and breathing. Empty without those others. */
function layOutPolysomnogram(info: RecordingInfo, eeg: Derivation[]): Derivation[] {
  const kindOf = (name: string): SignalKind => findSignalKind(info, channelNamed(info, name));
  const others = info.channels.filter(({ name }) => !['eeg', 'eog', 'chin', 'other'].includes(kindOf(name)));
  const rank = (derivation: Derivation): number =>
    SIGNAL_KINDS.indexOf(eeg.includes(derivation) ? 'eeg' : kindOf(derivation.channel));
  const all = [...eeg, ...eyesAndChin(info), ...others.map(asRecorded)];
  return others.length > 0 ? all.sort((a, b) => rank(a) - rank(b)) : [];
}

/** The trace that detection would take by default if it is among them, or else the first. */
export function mostCentral(info: RecordingInfo, derivations: readonly Derivation[]): Derivation {
  const central = findDefaultDerivation(info)?.channel;
  return derivations.find(({ channel }) => channel === central) ?? derivations[0];
}

export function withDerivation(derivations: Derivation[], added: Derivation | undefined): Derivation[] {
  return added ? distinctDerivations([...derivations, added]) : derivations;
}

/** Its channels are all there, with a scale and at rates that can be subtracted. */
function canShow(info: RecordingInfo, { channel, references }: Derivation): boolean {
  const channels = [channel, ...references].map((name) => findStoredChannel(info, name));
  return channels.every((one) => one?.usable && canSubtract(channels[0] ?? one, one));
}

function asRecorded({ name }: ChannelInfo): Derivation {
  return { channel: name, references: [] };
}

/** What a channel can be referenced to: nothing, linked mastoids, the EEG's average, other EEG, or a channel of its rate. */
export function referenceChoices(
  info: RecordingInfo,
  { channel, references }: Derivation,
): { words: string; references: string[] }[] {
  const rateHz = findStoredChannel(info, channel)?.rateHz;
  const peers = info.channels.filter(
    (peer) =>
      canShow(info, { channel, references: [peer.name] }) && (peer.rateHz === rateHz || channelKind(peer) === 'eeg'),
  );
  const eeg = peers.filter((peer) => channelKind(peer) === 'eeg');
  const atMastoid = ({ label }: ChannelInfo): boolean => isMastoid(parseElectrodes(label)?.active ?? '');
  const [mastoids, scalp] = [eeg.filter(atMastoid), eeg.filter((peer) => !atMastoid(peer))].map((list) =>
    list.map(({ name }) => name),
  );
  const choices = [
    { words: 'As recorded', references: [] },
    ...(mastoids.length > 1 ? [{ words: `Mean of ${mastoids.join(' and ')}`, references: mastoids }] : []),
    ...(scalp.length > 2 ? [{ words: `Average of ${scalp.length} EEG channels`, references: scalp }] : []),
    ...peers.filter(({ name }) => name !== channel).map(({ name }) => ({ words: name, references: [name] })),
  ];
  const known = choices.some((choice) => choice.references.join('\n') === references.join('\n'));
  return known ? choices : [...choices, { words: `Mean of ${references.join(', ')}`, references }];
}
