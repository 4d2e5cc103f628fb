import type { ProjectCohort } from '../../core/contract/reports.ts';
import type { Figures } from '../../core/measures/table.ts';
import { STAGE_NAMES, titleStage } from '../../core/model/staging.ts';
import { warnOfUnlikeMethods, warnOfUnlikeTime } from '../../core/report/cohort-cautions.ts';
import type { CohortFilter, Pool } from '../../core/report/cohort.ts';
import type { ScorerAgreement } from '../../core/report/scorers.ts';
import { findFigures, type ChannelSummary, type StageKey } from '../../core/report/study-figures.ts';
import { formatList } from '../../core/text/lists.ts';

export type Night = ProjectCohort['nights'][number];

export interface CohortRow {
  studyId: number;
  study: string;
  channel: string;
}

export type CohortSpindleRow = CohortRow & Figures & { night: Night; result: ChannelSummary };

export type ScorerRow = CohortRow & ScorerAgreement;

/** Null in the filter stands for every channel, and for all the time searched. A night that lacks the stage has no row. */
export function cohortSpindleRows(nights: readonly Night[], filter: CohortFilter): CohortSpindleRow[] {
  return nights.flatMap((night) =>
    night.channels.flatMap((result) => {
      const [{ studyId, study }, { channel }, figures] = [night, result, findFigures(result, filter.stage)];
      const wanted = filter.channel === null || filter.channel === channel;
      return wanted && figures ? { studyId, study, channel, night, result, ...figures } : [];
    }),
  );
}

export function describePool({ automaticOnly, stage, channels }: Pool<Night>): string {
  return (
    `Medians, with quartiles in brackets, of ${stage && titleStage(stage)} on ${formatList(channels)}` +
    `${automaticOnly ? ', by the detector’s own counts' : ''}. A patient counts once in a group, by the first night.`
  );
}

export function scorerRows(nights: readonly Night[]): ScorerRow[] {
  return nights.flatMap(({ studyId, study, channels }) =>
    channels.flatMap(({ channel, scorers }) => scorers.map((scorer) => ({ studyId, study, channel, ...scorer }))),
  );
}

export function channelsIn(nights: readonly Night[]): string[] {
  return [...new Set(nights.flatMap(({ channels }) => channels.map(({ channel }) => channel)))].sort();
}

export function stagesInCohort(nights: readonly Night[]): StageKey[] {
  const searched = nights.flatMap(({ channels }) => channels.flatMap(({ stages }) => stages.map(({ stage }) => stage)));
  return [...STAGE_NAMES, 'unscored' as const].filter((stage) => searched.includes(stage));
}

const MOST_CAUTIONS_SHOWN = 3;

/** A long list would push the table off the screen. */
export function listRowCautions(rows: readonly CohortSpindleRow[], filter: CohortFilter): string[] {
  const results = rows.map(({ result }) => result);
  const several = rows.some(({ night }) => night !== rows[0].night);
  const unlike = several
    ? [warnOfUnlikeMethods(results), filter.stage === null ? warnOfUnlikeTime(results) : null]
    : [];
  const all = [
    ...new Set(rows.flatMap(({ study, night }) => (night.cautions ?? []).map((text) => `${study}: ${text}`))),
  ];
  const rest = all.length - MOST_CAUTIONS_SHOWN;
  const shown =
    rest > 1 ? [...all.slice(0, MOST_CAUTIONS_SHOWN), `${rest} more: point at a study's † to read its cautions.`] : all;
  return [...unlike.filter((text) => text !== null), ...shown];
}
