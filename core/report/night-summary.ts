import { InputError } from '../model/input-error.ts';
import type { Recording } from '../model/recording.ts';
import { openSignal, type Signal } from '../model/signal.ts';
import { findSignature } from '../model/signature.ts';
import { listCautions } from '../review/cautions.ts';
import { describeMethod } from '../review/method.ts';
import { reviewProgress } from '../review/progress.ts';
import { type ResolvedSet, searchedBand, slowFastSplitHz } from '../review/resolve-set.ts';
import type { ResolvedStudy } from '../review/resolve-study.ts';
import { sleepStatistics } from '../scoring/sleep-statistics.ts';
import { measureEvents } from '../spindles/measures/measure-events.ts';
import { findSleepCycles } from '../spindles/measures/sleep-cycles.ts';
import type { ChannelSummary, StudyFigures } from './cohort.ts';
import type { ReportedSpindle } from './model.ts';
import { describePatient } from './patient-nights.ts';
import { agreementWith, reportedScorers } from './scorers.ts';
import type { ChannelSlowOscillations } from './slow-oscillation-summary.ts';
import { summarise, summariseByCycle, summariseByStage } from './summary.ts';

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
    const fresh = measureEvents(signal, unmeasured, searchedBand(set), slowFastSplitHz(set));
    let next = 0;
    const spindles = set.spindles.map((spindle) => ({ ...spindle, measures: spindle.measures ?? fresh[next++] }));
    return { set, signal, spindles };
  });
}

/** `slowOscillations`, in the order of `measured`, are left to the caller, since they take reading the signal. */
export function summariseNight(
  study: ResolvedStudy,
  measured: readonly MeasuredSet[],
  slowOscillations: readonly ChannelSlowOscillations[] = [],
): StudyFigures {
  const scorers = reportedScorers(study);
  const estimated = study.staging.origin.kind === 'estimate';
  const { hypnogram, lights, info } = study;
  const cycles = estimated ? [] : findSleepCycles({ hypnogram, lights, segments: info.segments });
  return {
    study: study.name,
    patient: describePatient(study),
    sleep: estimated ? null : sleepStatistics(hypnogram, lights, info.segments),
    cautions: listCautions(study),
    signedVersion: findSignature(study)?.version,
    channels: measured.map(({ set, spindles }, i) => ({
      channel: set.channel,
      review: reviewState([set]),
      detector: set.detection?.settings.detector ?? null,
      sensitivity: set.sensitivity,
      method: describeMethod(set, study),
      overall: summarise(spindles, set.searched),
      stages: summariseByStage(spindles, set, study.namedStages),
      cycles: summariseByCycle(spindles, set.searched, cycles),
      slowOscillations: slowOscillations.at(i),
      scorers: scorers
        .filter(({ channel }) => channel === set.channel)
        .map((scorer) => agreementWith(scorer, set, study)),
    })),
  };
}

export function reviewState(sets: readonly ResolvedSet[]): ChannelSummary['review'] {
  const detected = sets.filter((set) => set.detection !== null);
  return detected.length > 0 ? reviewProgress(detected).state : 'labelled';
}
