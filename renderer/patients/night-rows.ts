import type { ProjectCohort } from '../../core/contract/reports.ts';
import type { SpindleSummary } from '../../core/measures/table.ts';
import { findChannel } from '../../core/method/basis.ts';
import { isEarlier } from '../../core/patients/night-order.ts';
import { sortByPrecedence } from '../../core/report/leading-channels.ts';
import { compareNights, type PreviousResult } from '../../core/report/previous-nights.ts';
import { chooseSharedStage, readStage, type ChannelSummary, type StageKey } from '../../core/report/study-figures.ts';
import { sortRows } from '../design/sorting.ts';

type Night = ProjectCohort['nights'][number];

export interface NightRow extends Pick<Night, 'studyId' | 'study' | 'cautions'> {
  start: string | null;
  /** On the chosen channel, or else on the night's first. Undefined before any detection. */
  result: ChannelSummary | undefined;
  /** In the chosen stage. */
  figures: SpindleSummary | undefined;
  plotted: boolean;
  /** Since the searched night before. */
  change: PreviousResult['change'] | null;
}

/** The latest night's come first. */
export function listFollowedChannels(nights: readonly Night[]): string[] {
  const all = sortByDate(nights, true).flatMap(({ channels }) => sortByPrecedence(channels));
  const first = (name: string): ChannelSummary | undefined => all.find((other) => findChannel([other], name));
  return all.filter((result) => first(result.channel) === result).map(({ channel }) => channel);
}

/** The one that the nights share comes first. */
export function listFollowedStages(nights: readonly Night[], channel: string): StageKey[] {
  const results = nights.flatMap(({ channels }) => findChannel(channels, channel) ?? []);
  const searched = results.flatMap(({ stages }) => stages.flatMap(({ stage, minutes }) => (minutes > 0 ? stage : [])));
  return [...new Set([chooseSharedStage(results) ?? [], searched].flat())];
}

/** Oldest first, and those with no date last. */
export function listNightRows(nights: readonly Night[], channel: string, stage: StageKey): NightRow[] {
  const sorted = sortByDate(nights, false);
  return sorted.map(({ studyId, study, cautions, patient, channels }) => {
    const [start, chosen] = [patient?.start ?? null, findChannel(channels, channel)];
    const result = chosen ?? channels.at(0);
    const figures = result && readStage(result, stage, false);
    const earlier = sorted.findLast(
      (night) => night.channels.length > 0 && isEarlier(night.patient?.start ?? null, start),
    );
    const change = earlier && result ? compareNights(earlier, result, stage) : null;
    return {
      studyId,
      study,
      cautions,
      start,
      result,
      figures,
      plotted: !!chosen && !!figures && start !== null,
      change,
    };
  });
}

function sortByDate(nights: readonly Night[], descending: boolean): Night[] {
  return sortRows(nights, ({ patient }) => patient?.start ?? null, descending);
}
