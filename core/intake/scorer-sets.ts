import { toSpan, type LabelledEvent, eventChannels } from '../model/events.ts';
import { InputError } from '../model/input-error.ts';
import type { RecordingInfo } from '../model/recording.ts';
import { derivationName, type Derivation } from '../model/signal.ts';
import { intersectSpans } from '../model/spans.ts';
import type { LabelSet } from '../model/study.ts';
import { defaultDerivation, eegDerivations, parseDerivation } from '../channels/derivations.ts';
import { parseElectrodes } from '../channels/electrodes.ts';
import type { Annotations } from '../formats/reading/annotations.ts';
import { placeLabels, type ScorerLabels } from './scorer.ts';
import { listed, named, quoted } from '../formats/reading/wording.ts';

export type ScorerSet = Omit<LabelSet, 'id' | 'createdAt'>;

interface LabelChannel {
  /** The user's choice. It takes all the spindles, or its own where the file names it among several channels. */
  derivation?: Derivation;
  /** For spindles on no channel that the recording has. The default is the recording's default derivation. */
  fallback?: Derivation;
}

interface Share {
  derivation: Derivation;
  /** The channels as the file spells them. Events that name no channel go to every set. */
  channels: string[];
  warning?: string;
}

/** A scorer's file as label sets, one for each channel that it names. */
export function scorerSets(annotations: Annotations, info: RecordingInfo, choice: LabelChannel = {}): ScorerSet[] {
  const labels = placeLabels(annotations, info, true);
  const channels = [...new Set([...labels.spindles, ...labels.viewed].flatMap(eventChannels))];
  return shareOut(channels, info, choice).map((share) => labelSet(annotations.fileName, labels, share, info));
}

function shareOut(channels: string[], info: RecordingInfo, { derivation, fallback }: LabelChannel): Share[] {
  const shares = new Map<string, Share>();
  const absent = channels.filter((channel) => {
    const found = findScoredDerivation(info, channel);
    if (!found) return true;
    const name = derivationName(found);
    shares.set(name, { derivation: found, channels: [...(shares.get(name)?.channels ?? []), channel] });
    return false;
  });
  if (derivation) {
    const own = shares.get(derivationName(derivation))?.channels ?? channels;
    const warning = own.length < channels.length ? `Only the spindles on ${listed(own)} are taken.` : undefined;
    return [{ derivation, channels: own, warning }];
  }
  const lacking = (outcome: string): string | undefined =>
    absent.length > 0
      ? `The recording has no channel ${listed(absent)}; the spindles there are ${outcome}.`
      : undefined;
  if (shares.size > 0) return [...shares.values()].map((share) => ({ ...share, warning: lacking('left out') }));
  const home = fallback ?? defaultDerivation(info);
  return [{ derivation: home, channels, warning: lacking(`put on ${quoted(derivationName(home))}`) }];
}

function labelSet(fileName: string, labels: ScorerLabels, share: Share, info: RecordingInfo): ScorerSet {
  const isOwn = (event: LabelledEvent): boolean =>
    !event.channel || eventChannels(event).some((channel) => share.channels.includes(channel));
  const viewed = labels.viewed.filter(isOwn).map(toSpan);
  const whole = labels.scoredSpans ?? info.segments;
  const unmeasured = { minSensitivity: 0, evidence: null, measures: null };
  return {
    name: fileName.replace(/(?<=.)\.\w+$/, ''),
    origin: { kind: 'scorer', fileName },
    derivation: share.derivation,
    scoredSpans: viewed.length > 0 ? intersectSpans(viewed, whole) : whole,
    artifacts: [],
    labels: labels.spindles
      .filter(isOwn)
      .map(({ onset, duration }, i) => ({ id: i + 1, onset, duration, ...unmeasured })),
    warnings: [...labels.warnings, ...named(fileName, share.warning ? [share.warning] : [])],
  };
}

/** Scorers often name the electrode alone, or name another reference than the recording has. */
export function findScoredDerivation(info: RecordingInfo, channel: string): Derivation | undefined {
  const site = parseElectrodes(channel)?.active;
  const atSite = eegDerivations(info).find((each) => site && parseElectrodes(each.channel)?.active === site);
  try {
    const exact = parseDerivation(info, channel);
    return exact.references.length === 0 && atSite?.channel === exact.channel ? atSite : exact;
  } catch (error) {
    if (error instanceof InputError) return atSite;
    throw error;
  }
}
