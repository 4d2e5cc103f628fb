// The cautions that come from the signal, the lights and the scored events. None quotes a file.
import { explainPassedOver } from '../channels/choice.ts';
import { warnOfFaults } from '../channels/soundness.ts';
import { warnOfStageFit } from '../intake/signal-checks/stage-fit.ts';
import { timeInBed } from '../model/counted-time.ts';
import { mergeSpans, subtractSpans, totalSeconds } from '../model/spans.ts';
import { spansInStages } from '../model/stages.ts';
import { formatDuration } from '../text/times.ts';
import type { ResolvedStudy } from './resolve-study.ts';

/** The lights are switched within an epoch, so up to one epoch at each end may lie outside them by rounding. */
const NOTABLE_SLEEP_SECONDS = 60;

export function listNightCautions(study: ResolvedStudy): string[] {
  const { info, results, hypnogram, staging } = study;
  const derivations = results.map(({ derivation }) => derivation);
  return [
    ...(derivations.length > 0 ? explainPassedOver(info, derivations) : []),
    ...warnOfFaults(info, derivations, mergeSpans(results.flatMap(({ scoredSpans }) => scoredSpans))),
    staging.origin.kind === 'estimate' ? null : warnOfStageFit(info.checks, hypnogram),
    sleepOutsideLights(study),
    severalNaps(study),
  ].filter((text) => text !== null);
}

function sleepOutsideLights({ info, hypnogram, lights }: ResolvedStudy): string | null {
  const sleep = spansInStages(hypnogram, ['N1', 'N2', 'N3', 'R']);
  const seconds = totalSeconds(subtractSpans(sleep, timeInBed({ segments: info.segments, lights })));
  return seconds > NOTABLE_SLEEP_SECONDS
    ? `${formatDuration(seconds)} of sleep lie outside the time with the lights off, and are not counted. Check the lights.`
    : null;
}

function severalNaps({ lights: { naps, breaks = [] } }: ResolvedStudy): string | null {
  return naps
    ? `The recording holds ${breaks.length + 1} separate naps or nights. Its figures are of all of them together.`
    : null;
}
