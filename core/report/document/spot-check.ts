import { describeSpotCheck } from '../../calibration/spot-check-words.ts';
import type { ChannelReport } from '../model.ts';
import { channelEntries, type Fact } from './parts.ts';

/** A check that took in every candidate was a full review, and leaves nothing to estimate. */
export function spotCheckFindings(channels: readonly ChannelReport[]): Fact[] {
  return channelEntries('Spot check', channels, ({ spotCheck }) =>
    spotCheck && spotCheck.verdictCount < spotCheck.candidateCount ? describeSpotCheck(spotCheck).finding : null,
  );
}

export function spotCheckMethod(channels: readonly ChannelReport[]): Fact[] {
  const words = ({ spotCheck }: ChannelReport, part: 'method' | 'limits'): string | null =>
    spotCheck ? describeSpotCheck(spotCheck)[part] : null;
  const limits = channels.map((channel) => words(channel, 'limits')).find(Boolean);
  return limits ? [...channelEntries('Spot check', channels, (channel) => words(channel, 'method')), ['', limits]] : [];
}
