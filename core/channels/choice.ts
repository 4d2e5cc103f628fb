import { isMastoid, parseElectrodes } from './electrodes.ts';
import type { RecordingInfo } from '../model/recording.ts';
import { distinctDerivations, type Derivation, derivationName } from '../model/signal.ts';
import {
  CENTRAL_SITES,
  defaultDerivation,
  eegDerivations,
  findReference,
  parseDerivation,
  rankDerivations,
  soundEegDerivations,
} from './derivations.ts';
import { listFaults, measureLoss } from './soundness.ts';
import { InputError } from '../model/input-error.ts';

const MOST_NAMED = 4;

/** Channels as a person names them. With neither field, the default channel. */
export interface ChannelChoice {
  channel?: string[];
  allEeg?: boolean;
}

/** At least one, and none twice. */
export function chooseDerivations(info: RecordingInfo, { channel = [], allEeg }: ChannelChoice): Derivation[] {
  const chosen = allEeg ? soundEegDerivations(info) : channel.map((text) => parseDerivation(info, text));
  return chosen.length > 0 ? distinctDerivations(chosen) : [defaultDerivation(info)];
}

/** Says which channels were passed over as unsound, where `derivations` is the default or all the sound EEG. */
export function explainPassedOver(info: RecordingInfo, derivations: readonly Derivation[]): string[] {
  const [names, ranked] = [derivations.map(derivationName), rankDerivations(info)];
  const faultsOf = (some: Derivation[]): string => {
    const faults = [...new Set(some.flatMap((one) => listFaults(info, one).slice(0, 1)))];
    return faults.slice(0, MOST_NAMED).join('; ') + (faults.length > MOST_NAMED ? '; and more' : '');
  };
  const others = eegDerivations(info).filter((one) => !names.includes(derivationName(one)));
  const isAllSound = soundEegDerivations(info).every((one) => names.includes(derivationName(one)));
  if (names.length > 1) return isAllSound && others.length > 0 ? [`Not searched: ${faultsOf(others)}.`] : [];
  const better = ranked.slice(0, Math.max(0, ranked.map(derivationName).indexOf(names[0])));
  const isDefault =
    better.length > 0 && better.every((one) => measureLoss(info, one) > 0) && names[0] === findDefaultName(info);
  return isDefault ? [`${names[0]} is searched in place of ${derivationName(better[0])}: ${faultsOf(better)}.`] : [];
}

/** Null where the labels leave it open. */
function findDefaultName(info: RecordingInfo): string | null {
  const derivation = findDefaultDerivation(info);
  return derivation ? derivationName(derivation) : null;
}

export function findDefaultDerivation(info: RecordingInfo): Derivation | undefined {
  try {
    return defaultDerivation(info);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Says so where `derivations` is the default alone, and that is not known to be central, or lacks its mastoid. */
export function guessedChannelWarnings(info: RecordingInfo, derivations: readonly Derivation[]): string[] {
  const eeg = eegDerivations(info);
  if (info.channels.length === 1 || eeg.length === 0 || derivations.length !== 1) return [];
  const name = derivationName(derivations[0]);
  if (name !== findDefaultName(info)) return [];
  const electrodes = parseElectrodes(derivations[0].channel);
  if (electrodes && CENTRAL_SITES.includes(electrodes.active)) {
    const isReferenced = derivations[0].references.length > 0 || isMastoid(electrodes.reference ?? '');
    const mastoid = info.channels.find(({ label }) => isMastoid(parseElectrodes(label)?.active ?? ''));
    if (isReferenced || !mastoid) return [];
    return [
      `${name} is searched as recorded: ${mastoid.name} is not subtracted, since it is not the opposite mastoid or does not suit it. You can choose another derivation (--channel).`,
    ];
  }
  const central = eeg.find(({ channel }) => CENTRAL_SITES.includes(parseElectrodes(channel)?.active ?? ''));
  if (central && findReference(central) === 'bipolar')
    return [`${name} is searched, since spindles largely cancel in the bipolar ${derivationName(central)}.`];
  if (central) return [];
  const others = eeg.map(derivationName).filter((other) => other !== name);
  const guess = `No channel is labelled as central EEG, so check that ${name} is the one to search`;
  const some = others.slice(0, 8).join(', ') + (others.length > 8 ? ' and more' : '');
  return [others.length > 0 ? `${guess}. You can choose another (--channel): ${some}.` : `${guess}.`];
}
