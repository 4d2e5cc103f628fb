// A study's figures, each with its basis: what a cohort collects, a signed report keeps and `--json` prints.
import { greatest, min } from 'd3-array';
import type { SpotCheckSummary } from '../calibration/spot-check-words.ts';
import type { ChannelSlowOscillations } from '../measures/slow-oscillations.ts';
import type { CycleSummary, StageSummary } from '../measures/summary.ts';
import type { Figures, SpindleSummary } from '../measures/table.ts';
import type { Basis } from '../method/basis.ts';
import type { Covariates } from '../model/covariates.ts';
import type { Span } from '../model/spans.ts';
import type { CountBalance } from '../review/count-balance.ts';
import type { EventCount, EventEffect } from '../review/event-summary.ts';
import type { SleepStatistics } from '../scoring/sleep-statistics.ts';
import type { NightOfPatient } from './patient-nights.ts';
import type { ScorerAgreement } from './scorers.ts';

export type StageKey = StageSummary['stage'];

export interface Counts {
  /** Over all the time searched. */
  overall: SpindleSummary;
  stages: StageSummary[];
}

export interface ChannelSummary extends Basis, Counts {
  /** As the detector found them. Absent where no verdict applies, so that they are the figures themselves. */
  automatic?: Counts;
  /** Absent from the exports of earlier releases. */
  balance?: CountBalance;
  /** The density with and without the scored arousals and breathing events. Absent where its time holds none. */
  eventEffects?: EventEffect[];
  /** Null where none was begun. */
  spotCheck?: SpotCheckSummary | null;
  /** Empty without scored stages. Absent from an export of the first release. */
  cycles?: CycleSummary[];
  /** Absent from that too, and wherever the signal was not read. */
  slowOscillations?: ChannelSlowOscillations;
  scorers: ScorerAgreement[];
}

export interface StudyFigures {
  study: string;
  /** Absent from an export of the first release. */
  patient?: NightOfPatient;
  /** Absent where it has none. They are no part of what is signed. */
  covariates?: Covariates;
  /** Null for a night with no stages. */
  sleep: SleepStatistics | null;
  /** Each is absent where the study has none. */
  naps?: (Span & SleepStatistics)[];
  scoredEvents?: EventCount[];
  cautions?: string[];
  /** Absent from a draft. By it an export knows that its folder's other files are of another version. */
  signedVersion?: number;
  /** Empty before any detection. */
  channels: ChannelSummary[];
  /** It has no figures for that reason, which its caution gives. */
  unreadable?: true;
}

/** Spindles are defined in N2, so it is preferred wherever every night has this much of it. */
export const ENOUGH_N2_MINUTES = 5;

/** Undefined for an export that kept only its reviewed figures. */
export function findAutomatic(channel: ChannelSummary): Counts | undefined {
  return channel.automatic ?? (channel.review === 'automatic' ? channel : undefined);
}

/** A null stage stands for all the time searched. Undefined where that stage was not searched. */
export function findFigures(channel: ChannelSummary, stage: StageKey | null): Figures | undefined {
  const { overall, stages, slowOscillations: waves } = channel;
  if (stage === null) return { ...overall, waves: waves?.overall };
  const summary = stages.find((one) => one.stage === stage);
  return summary && { ...summary, waves: waves?.byStage[stage] };
}

/** Undefined where the channel has no time in that stage. */
export function readStage(channel: ChannelSummary, stage: StageKey, automatic: boolean): StageSummary | undefined {
  return (automatic ? findAutomatic(channel) : channel)?.stages.find((one) => one.stage === stage && one.minutes > 0);
}

/** Densities differ much between stages, so figures over different mixtures of them are never set side by side. */
export function chooseSharedStage(channels: readonly ChannelSummary[]): StageKey | undefined {
  const shared = (stage: StageKey): number => min(channels, (one) => readStage(one, stage, false)?.minutes ?? 0) ?? 0;
  if (shared('N2') >= ENOUGH_N2_MINUTES) return 'N2';
  const stages = channels.at(0)?.stages.map(({ stage }) => stage) ?? [];
  return greatest(
    stages.filter((stage) => shared(stage) > 0),
    shared,
  );
}

/** The stages that the overall figures really cover, such as "N2 + N3". */
export function nameCountedTime({ stages }: Counts): string {
  return stages.flatMap(({ stage, minutes }) => (minutes > 0 ? stage : [])).join(' + ');
}
