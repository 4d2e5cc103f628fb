import { InputError } from '../model/input-error.ts';
import type { ChannelInfo, RecordingInfo } from '../model/recording.ts';
import {
  channelNamed,
  type Derivation,
  canSubtract,
  distinctDerivations,
  reverseName,
  SLOWEST_EEG_HZ,
} from '../model/signal.ts';
import { channelKind, isChin, parseElectrodes, isMastoid, plainLabel, headSide } from './electrodes.ts';
import { findNumberedElectrodes, findSignalKind } from './signal-kinds.ts';
import { measureLoss, type CheckedInfo } from './soundness.ts';

type Info = Pick<RecordingInfo, 'channels'>;

/** Spindles are largest here. The scoring manual's first choice leads, then its backup. */
export const CENTRAL_SITES = ['C4', 'C3', 'CZ'];
/** Where no central electrode was recorded, the nearest. */
const NEARBY_SITES = ['CPZ', 'FCZ', 'FZ', 'F4', 'F3', 'FPZ', 'PZ', 'P4', 'P3'];
const SCORING_SITES = ['F4', 'F3', 'C4', 'C3', 'O2', 'O1'];

/** The default passes over a derivation that lost this much more of the night than the best one. */
const TOLERATED_LOSS = 0.1;

/** The only signal, or else the best EEG derivation that is sound. */
export function defaultDerivation(info: RecordingInfo): Derivation {
  if (info.channels.length === 1) return eegDerivations(info).at(0) ?? unreferenced(info.channels[0]);
  const ranked = rankDerivations(info);
  const losses = ranked.map((derivation) => measureLoss(info, derivation));
  const best = ranked.find((_, i) => losses[i] <= Math.min(...losses) + TOLERATED_LOSS);
  // Among a net's numbered electrodes, a flat Cz is the reference.
  if (best && (findNumberedElectrodes(info).size === 0 || Math.min(...losses) < 1)) return best;
  throw new InputError({
    file: info.fileName,
    cause: 'The labels do not say which channel is central EEG.',
    remedy: `Choose one of: ${info.channels.map(({ name }) => name).join(', ')}.`,
  });
}

/**
 * By their labels alone, the best place to look for spindles first. Spindles are alike at neighbouring electrodes and
 * cancel between them, so a derivation to a mastoid comes before a bipolar one even if it is a little off centre.
 */
export function rankDerivations(info: Info): Derivation[] {
  const net = [...findNumberedElectrodes(info)].map(({ name }) => name);
  const derivations = eegDerivations(info).filter(({ channel }) => !net.includes(channel));
  const at = (sites: string[], reference: Reference): Derivation[] =>
    sites.flatMap((site) => atSite(derivations, site)).filter((one) => findReference(one) === reference);
  return distinctDerivations([
    ...at(CENTRAL_SITES, 'mastoid'),
    ...at(CENTRAL_SITES, 'common'),
    ...at(NEARBY_SITES, 'mastoid'),
    ...at(CENTRAL_SITES, 'bipolar'),
    ...at(NEARBY_SITES, 'common'),
    ...at(NEARBY_SITES, 'bipolar'),
    ...derivations,
  ]);
}

type Reference = 'mastoid' | 'common' | 'bipolar';

export function findReference({ channel, references }: Derivation): Reference {
  const reference = parseElectrodes(channel)?.reference ?? '';
  if (references.length > 0 || /^\(?[AM][12]/.test(reference)) return 'mastoid';
  return parseElectrodes(reference) ? 'bipolar' : 'common';
}

/** Every EEG derivation but those that the checks found of no use, such as a net's flat reference, unless all are. */
export function soundEegDerivations(info: CheckedInfo): Derivation[] {
  const derivations = eegDerivations(info);
  const sound = derivations.filter((derivation) => measureLoss(info, derivation) < 1);
  return sound.length > 0 ? sound : derivations;
}

/**
 * Every EEG channel but the mastoids. A single electrode is referenced to the opposite mastoid if that is there, and
 * left out if the file holds that derivation already. One that is stored mastoid first, as M1-C4, is turned over.
 */
export function eegDerivations(info: Info): Derivation[] {
  const net = findNumberedElectrodes(info);
  const derivations = info.channels
    .filter((channel) => channel.usable && findSignalKind(info, channel) === 'eeg' && !isTooSlow(channel, info))
    .flatMap((channel): Derivation[] => {
      if (net.has(channel)) return [unreferenced(channel)];
      const { active = '', reference = null } = parseElectrodes(channel.label) ?? {};
      if (!isMastoid(active))
        return [{ channel: channel.name, references: net.size > 0 ? [] : mastoidsFor(channel, info) }];
      const turned = reference && parseElectrodes(reference) && !isMastoid(reference) && reverseName(channel.name);
      // M1-Cz beside C3-Cz is a mastoid that was recorded against Cz, like the rest.
      const isElectrode = reference?.endsWith('Z') && info.channels.some(isOnScalp);
      return turned && !isElectrode && !findChannel(info, turned) ? [{ channel: turned, references: [] }] : [];
    });
  const siteOf = (name: string): string | undefined => parseElectrodes(name)?.active;
  const isStored = ({ channel, references }: Derivation): boolean =>
    references.length === 1 && !!findChannel(info, `${siteOf(channel)}-${siteOf(references[0])}`);
  return derivations.filter((derivation) => !isStored(derivation));
}

function isOnScalp({ label }: ChannelInfo): boolean {
  return !isMastoid(parseElectrodes(label)?.active ?? 'M1');
}

/** Derived signals, such as a channel's offset or power, carry its name but have a far lower rate. */
function isTooSlow({ rateHz }: ChannelInfo, { channels }: Info): boolean {
  return rateHz < SLOWEST_EEG_HZ && channels.some((other) => other.rateHz >= SLOWEST_EEG_HZ);
}

/** The frontal, central and occipital derivations that sleep is scored on, or all the EEG if it lacks central ones. */
export function scoringDerivations(info: Info): Derivation[] {
  const derivations = eegDerivations(info);
  if (findNumberedElectrodes(info).size > 0) return derivations;
  const standard = SCORING_SITES.flatMap((site) => atSite(derivations, site).slice(0, 1));
  return standard.some(({ channel }) => parseElectrodes(channel)?.active.startsWith('C')) ? standard : derivations;
}

/** The names of the channels of a polysomnogram, which an import keeps; of all usable ones if none is labelled as EEG. */
export function sleepChannels(info: Info): string[] {
  const usable = info.channels.filter((channel) => channel.usable);
  const chosen = usable.filter((channel) => findSignalKind(info, channel) !== 'other');
  return (eegDerivations(info).length > 0 ? chosen : usable).map(({ name }) => name);
}

/** The channels labelled as chin, or else any EMG that is not from a limb. */
export function chinChannels(channels: ChannelInfo[]): ChannelInfo[] {
  const emg = channels.filter((channel) => findSignalKind({ channels }, channel) === 'chin');
  const chin = emg.filter(({ label }) => isChin(label));
  return chin.length > 0 ? chin : emg;
}

/**
 * A channel's name in any case, with or without "EEG "; else a difference: C4-M1, or Cz-(M1+M2)/2 for a mean; else
 * the negative of a stored difference; else the only derivation from that electrode.
 */
export function parseDerivation(info: RecordingInfo, text: string): Derivation {
  const whole = findChannel(info, text);
  if (whole) return unreferenced(whole);
  for (const { index } of text.matchAll(/[-−–]/g)) {
    const rest = text.slice(index + 1).trim();
    const names = findChannel(info, rest) ? [rest] : rest.replace(/^\((.*)\)(\/\d+)?$/, '$1').split('+');
    const [active, ...others] = findTogether(info, [text.slice(0, index), ...names]);
    if (!active) continue;
    const references = others.map(({ name }) => name);
    if (references.some((name) => name !== active.name)) return { channel: active.name, references };
    throw new InputError({
      file: info.fileName,
      cause: `"${text}" is a channel less itself.`,
      remedy: 'Choose another reference.',
    });
  }
  const turned = reverseName(findChannel(info, reverseName(text) ?? '')?.name ?? '');
  if (turned) return { channel: turned, references: [] };
  const site = parseElectrodes(text);
  const atThatSite = site && !site.reference ? atSite(eegDerivations(info), site.active) : [];
  return atThatSite.length === 1 ? atThatSite[0] : unreferenced(channelNamed(info, text));
}

function findChannel({ channels }: Info, text: string): ChannelInfo | undefined {
  const wanted = parseElectrodes(text);
  const sameElectrodes = ({ name }: ChannelInfo): boolean => {
    const own = parseElectrodes(name);
    return wanted !== null && own?.active === wanted.active && own.reference === wanted.reference;
  };
  return (
    channels.find(({ name }) => name === text) ??
    channels.find(({ name }) => plainLabel(name) === plainLabel(text)) ??
    channels.find(sameElectrodes)
  );
}

/** All the channels, or none. Electrodes may be named without a reference that they share, since it cancels. */
function findTogether(info: Info, names: string[]): ChannelInfo[] {
  const shared = new Set(info.channels.flatMap(({ label }) => parseElectrodes(label)?.reference ?? []));
  const endings = ['', ...[...shared].map((reference) => `-${reference}`)];
  const found = endings.map((ending) =>
    names.flatMap((name) => findChannel(info, (ending ? name.trim() : name) + ending) ?? []),
  );
  return found.find((channels) => channels.length === names.length) ?? [];
}

function unreferenced({ name }: ChannelInfo): Derivation {
  return { channel: name, references: [] };
}

/** The derivations at one site, with those referenced to a mastoid first. */
function atSite(derivations: readonly Derivation[], site: string): Derivation[] {
  const toMastoid = ({ channel, references }: Derivation): number =>
    Number(references.length > 0 || isMastoid(parseElectrodes(channel)?.reference ?? ''));
  return derivations
    .filter(({ channel }) => parseElectrodes(channel)?.active === site)
    .sort((a, b) => toMastoid(b) - toMastoid(a));
}

/** The opposite mastoid, or both for the midline, if recorded against the same reference. */
function mastoidsFor(channel: ChannelInfo, info: Info): string[] {
  const own = parseElectrodes(channel.label);
  if (!own || isMastoid(own.reference ?? '')) return [];
  const [left, right] = findMastoids(info, channel, own.reference);
  const mastoids = { left: [right], right: [left], midline: [left, right] }[headSide(channel.label) ?? 'midline'];
  return mastoids.flatMap((mastoid) => mastoid?.name ?? []);
}

/** Left and right, where they can be taken from `channel`. Caps with no M1 or M2 have TP9 and TP10 on the mastoids. */
export function findMastoids(
  { channels }: Info,
  channel: ChannelInfo,
  reference: string | null,
): (ChannelInfo | undefined)[] {
  const find = (site: string): ChannelInfo | undefined =>
    channels.find((other) => {
      const electrodes = parseElectrodes(other.label);
      const matches = electrodes?.active === site && electrodes.reference === reference;
      return matches && other.usable && channelKind(other) === 'eeg' && canSubtract(channel, other);
    });
  const named = ['M1', 'M2'].map(find);
  // With no RM beside it, LM is as likely to be a limb's movements.
  if (!named[1] && plainLabel(named[0]?.label ?? '') === 'LM') return [];
  return named.some(Boolean) ? named : ['TP9', 'TP10'].map(find);
}
