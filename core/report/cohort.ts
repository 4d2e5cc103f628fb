// Figures across patients. Statistics take their points to be independent, so each patient counts once.
import { greatest, groups, mean, quantile, sum } from 'd3-array';
import type { Measure } from '../measures/measure.ts';
import { TRAITS, type Figures } from '../measures/table.ts';
import { judgeLikeness, nameSite, type Likeness } from '../method/basis.ts';
import { findGroup, isIncluded, listGroups } from '../model/covariates.ts';
import {
  blandAltman,
  correlation,
  intraclassCorrelation,
  type BlandAltman,
  type SubjectPair,
} from '../scoring/by-subject.ts';
import { keepFirstNights } from './patient-nights.ts';
import { readStage, type StageKey, type StudyFigures } from './study-figures.ts';

/** Null stands for whichever the studies have most of. */
export interface CohortFilter {
  channel: string | null;
  stage: StageKey | null;
  /** A patient then counts once in each group, as in a trial where everyone has a night on each treatment. */
  byGroup?: boolean;
}

/** Each patient's first night, on one site and in one stage. With any obstacle it must not be summarised. */
export interface Pool<Night> extends Likeness {
  stage: StageKey | null;
  channels: string[];
  /** A night has two sets of figures where it has the site on both sides. */
  members: { night: Night; figures: Figures[] }[];
}

/** `reference` is the scorer's figure and `candidate` the detector's, both over the time that both scored. */
interface SubjectPoint extends SubjectPair {
  study: string;
  channel: string;
  scorer: string;
}

export interface SubjectComparison {
  points: SubjectPoint[];
  /** Null for fewer than three patients, or where one side never varies. */
  correlation: number | null;
  /** For absolute agreement. Null for fewer than three patients. */
  icc: number | null;
  /** Null for fewer than two patients. */
  blandAltman: BlandAltman | null;
}

export interface Cohort<Night extends StudyFigures = StudyFigures> {
  nights: Night[];
  bySubject: Record<'density' | 'durationSeconds', SubjectComparison>;
}

export function buildCohort<Night extends StudyFigures>(nights: Night[]): Cohort<Night> {
  return {
    nights,
    bySubject: { density: compareBy('density', nights), durationSeconds: compareBy('durationSeconds', nights) },
  };
}

/** A patient whose first searched night lacks the stage or the site is left out: a later night may differ for a reason. */
export function poolStudies<Night extends StudyFigures>(nights: readonly Night[], filter: CohortFilter): Pool<Night> {
  const searched = nights.filter((night) => isIncluded(night) && night.channels.length > 0);
  const apart = groups(searched, (night) => filter.byGroup && findGroup(night));
  const firsts = apart.flatMap(([, some]) => keepFirstNights(some));
  const all = firsts.flatMap((night) => night.channels.map((result) => ({ night, result })));
  const wanted = all.filter(({ result }) => filter.channel === null || result.channel === filter.channel);
  const bySite = groups(wanted, ({ result }) => nameSite(result.channel));
  const onSite = greatest(bySite, ([, some]) => new Set(some.map(({ night }) => night)).size)?.[1] ?? [];
  const stages = onSite.flatMap(({ result }) => result.stages.filter(({ minutes }) => minutes > 0));
  // The stage that most nights have, and of those the longest.
  const byStage = groups(stages, ({ stage }) => stage).sort(
    ([, a], [, b]) => b.length - a.length || sum(b, ({ minutes }) => minutes) - sum(a, ({ minutes }) => minutes),
  );
  const stage = filter.stage ?? byStage.at(0)?.[0] ?? null;
  const pooled = onSite.filter(({ result }) => stage && readStage(result, stage, false));
  const likeness = judgeLikeness(
    pooled.map(({ result }) => result),
    'pool',
  );
  const members = groups(pooled, ({ night }) => night).map(([night, own]) => ({
    night,
    figures: own.flatMap(({ result }) => (stage && readStage(result, stage, likeness.automaticOnly)) ?? []),
  }));
  const channels = [...new Set(pooled.map(({ result }) => result.channel))];
  return { ...likeness, stage, channels, members: members.filter(({ figures }) => figures.length > 0) };
}

/** One for each member that has the measure: the mean of its sides. */
export function listValues(members: Pool<unknown>['members'], measure: Measure<Figures>): number[] {
  return members.flatMap(({ figures }) => mean(figures, measure.value) ?? []);
}

export interface GroupSummary {
  /** Null for the studies that have none. */
  group: string | null;
  patients: number;
  /** Of each of `TRAITS`: the lower quartile, the median and the upper quartile. */
  quartiles: (number[] | null)[];
}

/** All groups are taken on one site and in one stage. There are no summaries where their methods differ. */
export function summariseGroups<Night extends StudyFigures>(
  nights: readonly Night[],
  filter: CohortFilter,
): { pool: Pool<Night>; summaries: GroupSummary[] } {
  const pool = poolStudies(nights, { ...filter, byGroup: true });
  const names = pool.obstacles.length > 0 ? [] : [...listGroups(nights), null];
  const summaries = names.flatMap((group) => {
    const members = pool.members.filter(({ night }) => findGroup(night) === group);
    const quartiles = TRAITS.map((measure) => findQuartiles(listValues(members, measure)));
    return members.length > 0 ? { group, patients: members.length, quartiles } : [];
  });
  return { pool, summaries };
}

/** Interpolated, as R and NumPy do by default. */
export function findQuartiles(values: readonly number[]): number[] | null {
  return values.length === 0 ? null : [0.25, 0.5, 0.75].map((share) => Number(quantile(values, share)));
}

/** One point per patient, from the first night that has a scorer: its consensus, or else its first scorer. */
function compareBy(measure: keyof Cohort['bySubject'], nights: readonly StudyFigures[]): SubjectComparison {
  const scored = nights.filter(isIncluded).flatMap(({ study, patient, channels }) => {
    const compared = channels
      .flatMap(({ channel, scorers }) => scorers.map((agreement) => ({ channel, ...agreement })))
      .filter(({ minutes }) => minutes > 0);
    const chosen = compared.findLast(({ consensus }) => consensus) ?? compared.at(0);
    if (!chosen) return [];
    const [reference, candidate] = [chosen.reference[measure], chosen.candidate[measure]];
    if (reference === null || candidate === null) return [];
    return { study, patient, point: { study, channel: chosen.channel, scorer: chosen.scorer, reference, candidate } };
  });
  const points = keepFirstNights(scored).map(({ point }) => point);
  return {
    points,
    correlation: correlation(points),
    icc: intraclassCorrelation(points),
    blandAltman: blandAltman(points),
  };
}
