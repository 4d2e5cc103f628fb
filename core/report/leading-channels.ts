// Which channels a report of many shows in detail.
import { sort } from 'd3-array';
import { parseElectrodes } from '../channels/electrodes.ts';
import type { ChannelSummary } from './study-figures.ts';
import { FIRST_PAGE_CHANNELS } from './figures/layout.ts';

/** The sites where spindles are largest, in pairs so that left can be set against right. */
const LEADING_SITES = ['C4', 'C3', 'F4', 'F3', 'P4', 'P3', 'CZ', 'FZ', 'PZ', 'O2', 'O1'];

export function hasManyChannels(channels: readonly unknown[]): boolean {
  return channels.length > FIRST_PAGE_CHANNELS;
}

/** The channels that the first page has room for. */
export function pickLeadingChannels<Channel extends ChannelSummary>(channels: readonly Channel[]): Channel[] {
  return hasManyChannels(channels) ? sortByPrecedence(channels).slice(0, FIRST_PAGE_CHANNELS) : [...channels];
}

/** The one whose figures head page 1. */
export function pickHeadlineChannel<Channel extends ChannelSummary>(channels: readonly Channel[]): Channel | undefined {
  return sortByPrecedence(channels).at(0);
}

/** Channels that a person worked on come first, and channels with no counted time come last. */
export function sortByPrecedence<Channel extends ChannelSummary>(channels: readonly Channel[]): Channel[] {
  return sort(
    channels,
    ({ overall }) => Number(overall.minutes === 0),
    ({ review, scorers }) => Number(review === 'automatic' && scorers.length === 0),
    ({ channel }) => LEADING_SITES.indexOf(parseElectrodes(channel)?.active ?? '') + 1 || Infinity,
  );
}

/** Those whose distributions and examples are drawn. */
export function pickDrawnChannels<Channel extends ChannelSummary>(channels: readonly Channel[]): Channel[] {
  return hasManyChannels(channels) ? pickLeadingChannels(channels).slice(0, 1) : [...channels];
}
