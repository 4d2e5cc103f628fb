// What the checks of the signal mean for a derivation, which may be made of several channels.
import { groups } from 'd3-array';
import type { RecordingInfo } from '../model/recording.ts';
import type { ChannelCheck, ChannelFault } from '../model/signal-checks.ts';
import { findStoredChannel, type Derivation } from '../model/signal.ts';
import { intersectSpans, mergeSpans, totalSeconds, type Span } from '../model/spans.ts';
import { formatPercent } from '../text/numbers.ts';
import { formatDuration } from '../text/times.ts';
import { parseElectrodes } from './electrodes.ts';

export type CheckedInfo = Pick<RecordingInfo, 'channels' | 'checks'> & Partial<Pick<RecordingInfo, 'segments'>>;

/** Amplifiers record against one of these, and exports add it as a channel of zeros. */
const USUAL_REFERENCES = ['CZ', 'FCZ', 'CPZ', 'FZ', 'FPZ'];
const UNUSABLE: ChannelFault['kind'][] = ['flat', 'railed', 'faint', 'marked bad', 'sigma only'];
/** A share of the time to be searched. A shorter loss is left out without a caution. */
const NOTABLE_DEAD_SHARE = 0.05;

export function findCheck(info: CheckedInfo, name: string): ChannelCheck | undefined {
  const stored = findStoredChannel(info, name)?.name;
  return info.checks?.channels.find(({ channel }) => channel === stored);
}

function hasFault({ faults }: ChannelCheck, ...kinds: ChannelFault['kind'][]): boolean {
  return faults.some(({ kind }) => kinds.includes(kind));
}

/** The checks of a derivation's channels, its own first. */
function listChecks(info: CheckedInfo, { channel, references }: Derivation): { check: ChannelCheck; own: boolean }[] {
  return [channel, ...references].flatMap((name, i) => {
    const check = findCheck(info, name);
    const isZeroByDesign =
      check && i === 0 && references.length > 0 && USUAL_REFERENCES.includes(parseElectrodes(name)?.active ?? '');
    return check && !(isZeroByDesign && hasFault(check, 'flat')) ? { check, own: i === 0 } : [];
  });
}

/**
 * The time in which the derivation shows no EEG of its own electrode, or has lost its reference. A reference that is
 * flat throughout takes no time away, since it may be the one that the amplifier recorded against.
 */
export function findDeadTime(info: CheckedInfo, derivation: Derivation): Span[] {
  // One electrode hardly changes the average of many.
  const checks = listChecks(info, derivation).filter(({ own }) => own || derivation.references.length <= 2);
  return mergeSpans(checks.flatMap(({ check, own }) => (own || hasFault(check, 'drops out') ? check.dead : [])));
}

/** From 0 for a sound derivation to 1 for one that cannot be used at all. */
export function measureLoss(info: CheckedInfo, derivation: Derivation): number {
  const checks = listChecks(info, derivation);
  if (checks.some(({ check, own }) => own && hasFault(check, ...UNUSABLE))) return 1;
  const dead = info.segments ? totalSeconds(findDeadTime(info, derivation)) / totalSeconds(info.segments) : 0;
  return Math.max(dead, checks.some(({ check }) => hasFault(check, ...UNUSABLE)) ? 0.5 : 0);
}

/** A clause that the channel's name leads, such as "is flat throughout". */
export function describeFault(fault: ChannelFault, { dead }: Pick<ChannelCheck, 'dead'>): string {
  const filter = 'stated' in fault && fault.stated ? `its header says ${fault.stated}` : 'its spectrum shows this';
  switch (fault.kind) {
    case 'flat':
      return 'is flat throughout';
    case 'railed':
      return 'is clipped at the limit of its range throughout';
    case 'faint':
      return 'is too faint to be EEG';
    case 'drops out':
      return `has no signal for ${formatDuration(totalSeconds(dead))}`;
    case 'marked bad':
      return 'is marked bad in channels.tsv';
    case 'copy':
      return `holds the same samples as ${fault.other}`;
    case 'reversed':
      return `mirrors ${fault.other}, so one of the two has reversed polarity`;
    case 'high-pass':
      return `was high-pass filtered (${filter})`;
    case 'low-pass':
      return `was low-pass filtered within the spindle band (${filter})`;
    case 'sigma only':
      return `was band-pass filtered to little but the spindle band (${filter})`;
  }
}

const CONSEQUENCES: Record<ChannelFault['kind'], string> = {
  flat: 'Nothing is counted there.',
  railed: 'Nothing is counted there.',
  faint: 'Check the electrode, and the unit in the file.',
  'drops out': 'That time is not counted.',
  'marked bad': 'Its figures may not be of EEG.',
  copy: 'They are one channel, not two.',
  reversed: 'Its slow oscillations and coupling phase may be upside down; the count is not affected.',
  'high-pass': 'Slow oscillations and coupling cannot be measured on it.',
  'low-pass': 'The count and the amplitudes may be too low.',
  'sigma only': 'Noise passes for spindles there, so the count may be far too high.',
};

/** What is wrong with a derivation, such as "C4 is flat throughout". Empty where nothing is, or it was not checked. */
export function listFaults(info: CheckedInfo, derivation: Derivation): string[] {
  return listChecks(info, derivation).flatMap(({ check }) =>
    check.faults.map((fault) => `${check.channel} ${describeFault(fault, check)}`),
  );
}

/** One sentence for each fault that bears on the figures of these derivations. `scope` is the time to be searched. */
export function warnOfFaults(info: CheckedInfo, derivations: readonly Derivation[], scope: readonly Span[]): string[] {
  const warnings = new Map<string, { names: Set<string>; text: string }>();
  for (const { check, own } of derivations.flatMap((derivation) => listChecks(info, derivation))) {
    for (const fault of check.faults) {
      const share = totalSeconds(intersectSpans(check.dead, scope)) / totalSeconds(scope);
      if (fault.kind === 'drops out' && !(share >= NOTABLE_DEAD_SHARE)) continue;
      const what =
        fault.kind === 'drops out'
          ? `has no signal for ${formatPercent(share)} of the time to be searched`
          : describeFault(fault, check);
      const asReference = !own && ['flat', 'railed', 'faint'].includes(fault.kind);
      const text = `${what}. ${asReference ? 'Unless the amplifier recorded against it, it is no reference.' : CONSEQUENCES[fault.kind]}`;
      // Both channels of a pair have its fault, and a filter is usually that of every channel.
      const key = 'other' in fault ? `${fault.kind} ${[check.channel, fault.other].sort().join()}` : text;
      const known = warnings.get(key);
      if (!known) warnings.set(key, { names: new Set([check.channel]), text });
      else if (!('other' in fault)) known.names.add(check.channel);
    }
  }
  return [...warnings.values()].map(({ names, text }) => `${nameChannels([...names])} ${text}`);
}

const MOST_NAMED = 4;

function nameChannels(names: readonly string[]): string {
  if (names.length === 1) return names[0];
  return `Each of ${names.length > MOST_NAMED ? `${names.length} channels` : names.join(', ')}`;
}

/** Every fault of the recording's channels, with those that share one in a single sentence. */
export function listChannelFaults(info: CheckedInfo): string[] {
  const checks = (info.checks?.channels ?? []).filter(({ channel }) => findStoredChannel(info, channel));
  const faults = checks.flatMap((check) =>
    check.faults
      // Both channels of a pair have its fault.
      .filter(
        (fault) =>
          !(
            'other' in fault &&
            fault.other < check.channel &&
            checks.some((one) => one.channel === fault.other && hasFault(one, fault.kind))
          ),
      )
      .map((fault) => ({ channel: check.channel, text: describeFault(fault, check) })),
  );
  return groups(faults, ({ text }) => text).map(
    ([text, same]) => `${nameChannels(same.map(({ channel }) => channel))} ${text}.`,
  );
}
