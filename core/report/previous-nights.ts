// A night against the patient's earlier ones: stage with stage, and reviewed with reviewed or automatic with automatic.
import type { SpindleSummary } from '../measures/table.ts';
import { findChannel, judgeLikeness, type Basis } from '../method/basis.ts';
import { isEarlier } from '../patients/night-order.ts';
import type { ReferenceComparison } from './reference.ts';
import {
  chooseSharedStage,
  readStage,
  type ChannelSummary,
  type StageKey,
  type StudyFigures,
} from './study-figures.ts';

/** `searchedAgain` are its automatic figures under a later night's method, where its own are not alike. */
export type EarlierNight = StudyFigures & { searchedAgain?: ChannelSummary[] };

/** What a night is set against: the rest of the patient's nights, and the reference group. */
export interface OtherNights {
  earlier: EarlierNight[];
  /** How many other nights cannot be ordered against this one. */
  unordered: number;
  reference?: ReferenceComparison;
}

export const NO_OTHER_NIGHTS: OtherNights = { earlier: [], unordered: 0 };

export interface Change extends Record<'before' | 'now', SpindleSummary> {
  stage: StageKey;
  /** The state of review of both figures. */
  review: Basis['review'];
  searchedAgain: boolean;
}

/** One channel against an earlier night. It holds no name, and no date if the report is anonymous. */
export interface PreviousResult {
  night: number | null;
  start: string | null;
  cautioned: boolean;
  channel: string;
  change: Change | { withheld: string };
}

/** Latest first. A night gives the channels that both have, or else one row, so that it is never passed over. */
export function listPreviousResults(
  channels: readonly ChannelSummary[],
  earlier: readonly EarlierNight[],
  anonymous: boolean,
): PreviousResult[] {
  const startOf = ({ patient }: StudyFigures): string | null => patient?.start ?? null;
  const order = (a: StudyFigures, b: StudyFigures): number =>
    Number(isEarlier(startOf(a), startOf(b))) - Number(isEarlier(startOf(b), startOf(a)));
  return earlier.toSorted(order).flatMap((night) => {
    const shared = channels.filter(({ channel }) => findCounterpart(night, channel));
    return (shared.length > 0 ? shared : channels.slice(0, 1)).map((now) => ({
      night: night.patient?.night ?? null,
      start: anonymous ? null : startOf(night),
      cautioned: Boolean(night.cautions?.length),
      channel: now.channel,
      change: compareNights(night, now),
    }));
  });
}

/** With no `wanted` stage, the one that both nights have most of. */
export function compareNights(night: EarlierNight, later: ChannelSummary, wanted?: StageKey): PreviousResult['change'] {
  const earlier = findCounterpart(night, later.channel) ?? night.channels.at(0);
  if (!earlier)
    return { withheld: night.unreadable ? 'that night cannot be read' : 'that night has not been searched' };
  const { obstacles, automaticOnly } = judgeLikeness([earlier, later], 'subtract');
  if (obstacles.length > 0) return { withheld: `the nights differ in ${obstacles.join(' and ')}` };
  const stage = wanted ?? chooseSharedStage([earlier, later]);
  const [before, now] = [earlier, later].map((channel) => stage && readStage(channel, stage, automaticOnly));
  if (!stage || !before || !now) return { withheld: `the nights share no time in ${wanted ?? 'any one stage'}` };
  const searchedAgain = !night.channels.includes(earlier);
  return { stage, review: automaticOnly ? 'automatic' : later.review, searchedAgain, before, now };
}

function findCounterpart({ channels, searchedAgain = [] }: EarlierNight, channel: string): ChannelSummary | undefined {
  return findChannel(searchedAgain, channel) ?? findChannel(channels, channel);
}
