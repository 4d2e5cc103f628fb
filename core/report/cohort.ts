// Figures across patients. Statistics take their points to be independent, so each patient counts once.
import { greatest, groups, mean, sum } from 'd3-array';
import type { Measure } from '../measures/measure.ts';
import type { Figures } from '../measures/table.ts';
import { judgeLikeness, nameSite, type Likeness } from '../method/basis.ts';
import { blandAltman, correlation, type BlandAltman, type SubjectPair } from '../scoring/by-subject.ts';
import { keepFirstNights } from './patient-nights.ts';
import { readStage, type StageKey, type StudyFigures } from './study-figures.ts';

/** Null stands for whichever the studies have most of. */
export interface CohortFilter {
  channel: string | null;
  stage: StageKey | null;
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
  const firsts = keepFirstNights(nights.filter(({ channels }) => channels.length > 0));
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

/** One point per patient, from the first night that has a scorer: its consensus, or else its first scorer. */
function compareBy(measure: keyof Cohort['bySubject'], nights: readonly StudyFigures[]): SubjectComparison {
  const scored = nights.flatMap(({ study, patient, channels }) => {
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
  return { points, correlation: correlation(points), blandAltman: blandAltman(points) };
}
