import { judgeLikeness } from '../method/basis.ts';
import { commonTime } from '../scoring/scoring.ts';
import { parseElectrodes, findMirror, headSide } from '../channels/electrodes.ts';
import type { ChannelReport, Sides } from './model.ts';
import { listMeasuredAutomatic } from './night-summary.ts';
import { summarise } from '../measures/summary.ts';

/** Artifacts differ between the sides, so each pair is summarised again over the time that both kept. */
export function pairSides(channels: readonly ChannelReport[]): Sides[] {
  const names = channels.map(({ channel }) => channel);
  return channels.flatMap((left) => {
    const mirror = findMirror(left.channel, names);
    const right = channels.find(({ channel }) => channel === mirror);
    if (!right || headSide(left.channel) !== 'left' || findReference(left) !== findReference(right)) return [];
    const common = commonTime([left.set, right.set]);
    const likeness = judgeLikeness([left, right], 'divide');
    const side = ({ channel, spindles, set }: ChannelReport): Sides['left'] => ({
      channel,
      ...summarise(likeness.automaticOnly ? listMeasuredAutomatic(set) : spindles, common),
    });
    return { left: side(left), right: side(right), ...likeness };
  });
}

/** The reference, without its side. C3-F3 against C4-M1 would compare the references, not the sides. */
function findReference({ channel }: ChannelReport): string | undefined {
  return parseElectrodes(channel)?.reference?.replace(/\d/g, '');
}
