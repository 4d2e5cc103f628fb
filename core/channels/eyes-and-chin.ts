import type { ChannelInfo, RecordingInfo } from '../model/recording.ts';
import type { Derivation } from '../model/signal.ts';
import { chinChannels, findMastoids } from './derivations.ts';
import { findSignalKind } from './signal-kinds.ts';

const EYES = [
  /E1|LOC|left|links|gauche|(?<![A-Z])L(?![A-Z])|LEOG|EOGL/i,
  /E2|ROC|right|rechts|droit|(?<![A-Z])R(?![A-Z])|REOG|EOGR/i,
];
const REFERENCED = /[AM][12]|FPZ|CZ/i;
const SINGLE_ELECTRODE = /^(?:EOG.?)?(?:E[12]|[LR]OC)(?:.?REF)?$/i;

/** The left eye, the right eye and the chin, each once, as far as the recording has them. */
export function eyesAndChin(info: Pick<RecordingInfo, 'channels'>): Derivation[] {
  const usable = info.channels.filter((channel) => channel.usable);
  const eog = usable.filter((channel) => findSignalKind(info, channel) === 'eog');
  // In E1-E2, the first electrode names the side.
  const findSide = ({ label }: ChannelInfo): number => {
    const [left, right] = EYES.map((pattern) => pattern.exec(label)?.index ?? Infinity);
    return left === right ? -1 : Number(right < left);
  };
  const sided = [0, 1].flatMap((side): Derivation[] => {
    const channels = eog.filter((channel) => findSide(channel) === side);
    const channel = channels.find(({ label }) => REFERENCED.test(label)) ?? channels.at(0);
    if (!channel) return [];
    const mastoid = SINGLE_ELECTRODE.test(channel.label) ? findMastoids(info, channel, null)[1 - side] : undefined;
    return [{ channel: channel.name, references: mastoid ? [mastoid.name] : [] }];
  });
  const asRecorded = ({ name }: ChannelInfo): Derivation => ({ channel: name, references: [] });
  const eyes = [...sided, ...eog.filter((channel) => findSide(channel) < 0).map(asRecorded)].slice(0, 2);
  const chins = chinChannels(usable);
  const chin = chins.find(({ label }) => /\w-\w/.test(label) && !/ref/i.test(label)) ?? chins.at(0);
  return chin ? [...eyes, asRecorded(chin)] : eyes;
}
