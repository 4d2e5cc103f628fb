import type { DetectorName } from '../model/spindle.ts';
import type { Method } from '../review/method.ts';
import type { ReviewState } from '../review/progress.ts';
import { blandAltman, correlation, type BlandAltman, type SubjectPair } from '../scoring/by-subject.ts';
import type { SleepStatistics } from '../scoring/sleep-statistics.ts';
import { keepFirstNights, type NightOfPatient } from './patient-nights.ts';
import type { ScorerAgreement } from './scorers.ts';
import type { ChannelSlowOscillations } from './slow-oscillation-summary.ts';
import type { CycleSummary, SpindleSummary, StageSummary } from './summary.ts';

export interface ChannelSummary {
  channel: string;
  /** 'labelled' for a set that no detector had a part in. */
  review: ReviewState | 'labelled';
  detector: DetectorName | null;
  sensitivity: number | null;
  /** Absent from an export of the first release. */
  method?: Method;
  /** Over all the time searched. */
  overall: SpindleSummary;
  stages: StageSummary[];
  /** Empty without scored stages. Absent from an export of the first release. */
  cycles?: CycleSummary[];
  /** Absent from that too, and wherever the signal was not read. */
  slowOscillations?: ChannelSlowOscillations;
  scorers: ScorerAgreement[];
}

/** A night's figures: the part of its report that a cohort collects. */
export interface StudyFigures {
  study: string;
  /** Absent from an export of the first release. */
  patient?: NightOfPatient;
  /** Null for a night with no stages. */
  sleep: SleepStatistics | null;
  cautions?: string[];
  /** Absent from a draft. By it an export knows that its folder's other files are of another version. */
  signedVersion?: number;
  /** Empty before any detection. */
  channels: ChannelSummary[];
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
