import type { ChannelInfo, RecordingInfo } from '../model/recording.ts';
import { channelKind, isChin, plainLabel } from './electrodes.ts';

type Info = Pick<RecordingInfo, 'channels'>;

/** In the order in which a scoring system shows them, from the top. */
export const SIGNAL_KINDS = [
  'eog',
  'eeg',
  'chin',
  'ecg',
  'leg',
  'snore',
  'airflow',
  'effort',
  'oxygen',
  'other',
] as const;
export type SignalKind = (typeof SIGNAL_KINDS)[number];

/** Signals that a system works out from others, or that tell of a sensor. */
const DERIVED =
  /\brate\b|limit|phase|\bcal\b|\bsum\b|inductance|\bb-b\b|event|status|\bstat\b|imp(?:\b|[eéÃ])|quality|leak/i;
const LIMB = /leg|tib|\barm|\b[LR]AT\b|^[LR]AT|jambe|bein|pierna|gamba|\bPLM|^[LR]leg|\bTA\b/i;
const BY_LABEL: [SignalKind, RegExp][] = [
  ['oxygen', /s[ap][o0]2|saturation|^o2 ?sat|^osat/i],
  ['snore', /snor|schnarch|ronfl|ronqu|phono|^mic\b/i],
  ['effort', /thor|chest|abdo|\babd\b|effort|^v(?:ab|th)$|ribcage|bauch|brust|t[oó]rax|\btho\b/i],
  ['airflow', /flow|fluss|flux|flujo|nasal|can+ula|therm|^naf|ptaf|^new ?air|oro.?nas|^resp(?:iration)?$/i],
];
const NUMBERED = /^(?:E|CH(?:AN(?:NEL)?)?[ _-]?)\d{1,3}$/;
const BANKED = /^[A-H]\d{1,2}$/;
const FEWEST_IN_A_NET = 16;

const nets = new WeakMap<readonly ChannelInfo[], Set<ChannelInfo>>();

/**
 * The electrodes of a net or a cap that are only numbered: E1, E2, … or A1, A2, … B1, B2, …. Their E1 is no eye, and
 * their C4 is not the C4 of the 10-20 system. Empty for any other recording.
 */
export function findNumberedElectrodes({ channels }: Info): Set<ChannelInfo> {
  let net = nets.get(channels);
  if (net) return net;
  const named = (pattern: RegExp): ChannelInfo[] => channels.filter(({ label }) => pattern.test(plainLabel(label)));
  const inBanks = named(/^A3$/).length > 0 && named(/^(?:B1|A16)$/).length > 0;
  const numbered = named(NUMBERED);
  net = new Set(inBanks ? named(BANKED) : numbered.length >= FEWEST_IN_A_NET ? numbered : []);
  nets.set(channels, net);
  return net;
}

export function findSignalKind(info: Info, channel: ChannelInfo): SignalKind {
  const { label } = channel;
  if (findNumberedElectrodes(info).has(channel)) return 'eeg';
  const kind = channelKind(channel);
  if (kind === 'emg') return LIMB.test(label) && !isChin(label) ? 'leg' : 'chin';
  if (DERIVED.test(label) && kind !== 'eeg' && kind !== 'eog') return 'other';
  if (kind !== 'other') return kind;
  return BY_LABEL.find(([, pattern]) => pattern.test(label))?.[0] ?? (LIMB.test(label) ? 'leg' : 'other');
}
