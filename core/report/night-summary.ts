import { spotCheckResult } from '../calibration/checked-result.ts';
import { summariseSpotCheck } from '../calibration/spot-check-words.ts';
import type { MeasuredEvent } from '../measures/table.ts';
import { InputError } from '../model/input-error.ts';
import type { Recording } from '../model/recording.ts';
import { openSignal, type Signal } from '../model/signal.ts';
import { findSignature } from '../model/signature.ts';
import { listCautions } from '../review/cautions.ts';
import { balanceCount } from '../review/count-balance.ts';
import { describeBasis } from '../review/describe-basis.ts';
import { countEvents, measureEventEffects } from '../review/event-summary.ts';
import { listAutomatic } from '../review/progress.ts';
import { type ResolvedSet, searchedBand, slowFastSplitHz } from '../review/resolve-set.ts';
import type { ResolvedStudy } from '../review/resolve-study.ts';
import { napStatistics, sleepStatistics } from '../scoring/sleep-statistics.ts';
import { measureEvents } from '../spindles/measures/measure-events.ts';
import { findSleepCycles } from '../spindles/measures/sleep-cycles.ts';
import { rhythmShare } from '../spindles/rhythm-share.ts';
import type { Counts, StudyFigures } from './study-figures.ts';
import type { ReportedSpindle } from './model.ts';
import { describePatient } from './patient-nights.ts';
import { warnOfSpotCheck } from './spot-check-cautions.ts';
import { agreementWith, reportedScorers } from './scorers.ts';
import type { ChannelSlowOscillations } from '../measures/slow-oscillations.ts';
import { warnOfChance, type StageRhythms } from '../measures/rhythm.ts';
import { summarise, summariseByCycle, summariseByStage } from '../measures/summary.ts';

export interface MeasuredSet {
  set: ResolvedSet;
  signal: Signal;
  spindles: ReportedSpindle[];
}

/** Labels that a person marked or moved are measured here. */
export function measureResults({ results }: Pick<ResolvedStudy, 'results'>, recording: Recording): MeasuredSet[] {
  const outdated = results.find((set) => set.outdated);
  if (outdated) {
    throw new InputError({
      cause: `The stages or artifacts have changed since ${outdated.channel} was searched.`,
      remedy: 'Wait for the new search, or detect again.',
    });
  }
  return results.map((set) => {
    const signal = openSignal(recording, set.derivation);
    const unmeasured = set.spindles.filter((spindle) => spindle.measures === null);
    const fresh = measureEvents(
      signal,
      unmeasured,
      searchedBand(set),
      slowFastSplitHz(set),
      set.detection?.settings.clean,
    );
    let next = 0;
    const spindles = set.spindles.map((spindle) => ({ ...spindle, measures: spindle.measures ?? fresh[next++] }));
    return { set, signal, spindles };
  });
}

/** `slowOscillations` and `rhythms`, in the order of `measured`, are left to the caller, since they take reading the signal. */
export function summariseNight(
  study: ResolvedStudy,
  measured: readonly MeasuredSet[],
  slowOscillations: readonly ChannelSlowOscillations[] = [],
  rhythms: readonly StageRhythms[] = [],
): StudyFigures {
  const scorers = reportedScorers(study);
  const estimated = study.staging.origin.kind === 'estimate';
  const { hypnogram, lights, info } = study;
  const cycles = estimated ? [] : findSleepCycles({ hypnogram, lights, segments: info.segments });
  const sleep = estimated ? null : sleepStatistics(hypnogram, lights, info.segments);
  const scoredEvents = countEvents(study);
  const figures: StudyFigures = {
    study: study.name,
    patient: describePatient(study),
    sleep,
    ...(sleep && lights.naps && { naps: napStatistics(hypnogram, lights, info.segments) }),
    ...(scoredEvents.length > 0 && { scoredEvents }),
    signedVersion: findSignature(study)?.version,
    channels: measured.map(({ set, spindles }, i) => {
      const basis = describeBasis(set, study);
      const count = (events: readonly MeasuredEvent[]): Counts => ({
        overall: summarise(events, set.searched),
        stages: summariseByStage(events, set, study.namedStages).map((summary) => {
          const counted = rhythms.at(i)?.[summary.stage];
          return counted ? { ...summary, rhythmShare: rhythmShare(counted) } : summary;
        }),
      });
      const check = spotCheckResult(set, study);
      const eventEffects = measureEventEffects(set, study);
      return {
        ...basis,
        ...count(spindles),
        balance: balanceCount(set, spindles),
        ...(eventEffects.length > 0 && { eventEffects }),
        ...(set.detection && basis.review !== 'automatic' && { automatic: count(listMeasuredAutomatic(set)) }),
        spotCheck: check && summariseSpotCheck(check),
        cycles: summariseByCycle(spindles, set.searched, cycles),
        slowOscillations: slowOscillations.at(i),
        scorers: scorers
          .filter(({ channel }) => channel === set.channel)
          .map((scorer) => agreementWith(scorer, set, study)),
      };
    }),
  };
  return {
    ...figures,
    cautions: [
      ...listCautions(study),
      ...warnOfSpotCheck(figures.channels),
      ...warnOfChance(figures.channels, rhythms),
    ],
  };
}

/** A run stores the measures of all that it finds. */
export function listMeasuredAutomatic(run: ResolvedSet): MeasuredEvent[] {
  return listAutomatic(run).flatMap(({ measures, ...label }) => (measures ? { ...label, measures } : []));
}
