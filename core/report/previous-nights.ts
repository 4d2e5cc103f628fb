import { parseElectrodes } from '../channels/electrodes.ts';
import { isEarlier } from '../patients/night-order.ts';
import { listDifferences } from '../review/method.ts';
import { formatNumber } from '../text/numbers.ts';
import type { ChannelSummary, StudyFigures } from './cohort.ts';
import type { SpindleSummary } from './summary.ts';

export interface FollowedMeasure {
  title: string;
  unit: string;
  decimals: number;
  read(summary: SpindleSummary): number | null;
}

/** What is followed from night to night, as precisely as a report gives it. */
export const FOLLOWED_MEASURES: FollowedMeasure[] = [
  { title: 'Density', unit: 'per min', decimals: 2, read: ({ density }) => density },
  { title: 'Duration', unit: 's', decimals: 2, read: ({ durationSeconds }) => durationSeconds?.mean ?? null },
  { title: 'Frequency', unit: 'Hz', decimals: 1, read: ({ frequencyHz }) => frequencyHz?.mean ?? null },
  { title: 'Amplitude', unit: 'µV', decimals: 0, read: ({ peakToPeakUv }) => peakToPeakUv?.mean ?? null },
];

/** The rest of a patient's nights, as one of them sees it. */
export interface OtherNights {
  earlier: StudyFigures[];
  /** Those of which it cannot be told whether they came before. */
  unordered: number;
}

export const NO_OTHER_NIGHTS: OtherNights = { earlier: [], unordered: 0 };

/** One channel of an earlier night. It holds no name, and no date if the report is anonymous. */
export interface PreviousResult {
  night: number | null;
  start: string | null;
  cautioned: boolean;
  /** Null for a night that has not been searched. */
  before: Pick<ChannelSummary, 'channel' | 'review' | 'overall'> | null;
  /** The figures to compare it with, or why there are none. */
  now: SpindleSummary | { withheld: string };
}

/** Latest first. A night gives the channels that both have, or else its first, so that it is never passed over. */
export function listPreviousResults(
  { channels }: StudyFigures,
  earlier: readonly StudyFigures[],
  anonymous: boolean,
): PreviousResult[] {
  const startOf = ({ patient }: StudyFigures): string | null => patient?.start ?? null;
  const order = (a: StudyFigures, b: StudyFigures): number =>
    Number(isEarlier(startOf(a), startOf(b))) - Number(isEarlier(startOf(b), startOf(a)));
  return earlier.toSorted(order).flatMap((night): PreviousResult[] => {
    const known = {
      night: night.patient?.night ?? null,
      start: anonymous ? null : startOf(night),
      cautioned: Boolean(night.cautions?.length),
    };
    if (night.channels.length === 0) return [{ ...known, before: null, now: { withheld: 'not searched' } }];
    const shared = channels.flatMap((now) => {
      const before = findChannel(night.channels, now.channel);
      return before ? [[before, now]] : [];
    });
    return (shared.length > 0 ? shared : [[night.channels[0], channels[0]]]).map(([before, now]) => {
      const withheld = explainWithholding(before, now);
      const { channel, review, overall } = before;
      return { ...known, before: { channel, review, overall }, now: withheld === null ? now.overall : { withheld } };
    });
  });
}

/** Recorders spell one derivation in several ways. A lone electrode's reference is unknown, so its label must be equal. */
export function findChannel<Item extends { channel: string }>(items: readonly Item[], name: string): Item | undefined {
  const wanted = parseElectrodes(name);
  return (
    items.find(({ channel }) => channel === name) ??
    items.find(({ channel }) => {
      const { active, reference } = parseElectrodes(channel) ?? {};
      return wanted?.reference && active === wanted.active && reference === wanted.reference;
    })
  );
}

/** Null where one may be subtracted from the other. */
export function explainWithholding(before: ChannelSummary, now: ChannelSummary): string | null {
  const differences = [
    ...(findChannel([before], now.channel) ? [] : [`channel (${before.channel}, ${now.channel})`]),
    ...listDifferences([before.method, now.method].filter((method) => method !== undefined)),
  ];
  return differences.length > 0 ? `the nights differ in ${differences.join(' and ')}` : null;
}

/** Such as +0.25. It is the difference of the figures as they are printed, so that a reader's own sum agrees. */
export function formatChange(measure: FollowedMeasure, before: SpindleSummary, now: SpindleSummary): string {
  const [from, to] = [before, now].map((summary) => measure.read(summary)?.toFixed(measure.decimals));
  const change = Number(to) - Number(from);
  return (change > 0 ? '+' : '') + formatNumber(change, measure.decimals);
}
