import { describeSpotCheck } from '../../calibration/spot-check-words.ts';
import { pickHeadlineChannel } from '../leading-channels.ts';
import type { ChannelReport } from '../model.ts';
import { channelEntries, typed, type Fact } from './parts.ts';

/** Of the headline's channel. Once a person has seen every counted spindle, the count stands alone. */
export function spotCheckFindings(channels: readonly ChannelReport[]): Fact[] {
  const { spotCheck, review, channel = '' } = pickHeadlineChannel(channels) ?? {};
  if (!spotCheck || review === 'reviewed' || spotCheck.verdictCount >= spotCheck.candidateCount) return [];
  return [['Spot check', [channels.length > 1 && [typed(channel), ': '], describeSpotCheck(spotCheck).finding]]];
}

export function spotCheckMethod(channels: readonly ChannelReport[]): Fact[] {
  const words = ({ spotCheck, review }: ChannelReport, part: 'method' | 'limits'): string | null =>
    spotCheck && review !== 'reviewed' ? describeSpotCheck(spotCheck)[part] : null;
  const limits = channels.map((channel) => words(channel, 'limits')).find(Boolean);
  return limits ? [...channelEntries('Spot check', channels, (channel) => words(channel, 'method')), ['', limits]] : [];
}
