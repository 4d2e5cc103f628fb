// A spot check is not stored. It is worked out from a result as it stands, and the answers in the study's edits.
import type { Edit, Verdict } from '../model/edits.ts';
import type { Timed } from '../model/events.ts';
import { totalSeconds } from '../model/spans.ts';
import type { Label } from '../model/study.ts';
import type { AppliedEdit } from '../review/edit-log.ts';
import { liesInCountedTime, type ResolvedSet } from '../review/resolve-set.ts';
import { matchEvents } from '../scoring/matching.ts';
import { DETECTOR_REVISIONS } from '../spindles/revisions.ts';
import { assessSpotCheck, type SpotCheck } from './spot-check.ts';

type Answer = Timed & { verdict: Verdict | null };

/** Null where there is nothing to draw from: the result is a person's labels, or its search must be redone first. */
export function spotCheckResult(result: ResolvedSet, applied: readonly AppliedEdit[]): SpotCheck<Label> | null {
  if (!result.isResult || !result.detection || result.outdated) return null;
  // As the detector found them: drawing a spindle or moving an edge must not change what is drawn.
  const candidates = result.stored.filter((label) => liesInCountedTime(result, label));
  const { pairs } = matchEvents(listAnswers(result.channel, applied), candidates);
  const answers = new Map(pairs.map(({ reference, candidate }) => [candidate, reference.verdict]));
  const { settings, revision = 0 } = result.detection;
  const check = assessSpotCheck({
    candidates,
    countedSeconds: totalSeconds(result.searched),
    seed: settings.seed,
    answerTo: (candidate) => answers.get(candidate) ?? null,
  });
  return { ...check, olderRevision: revision < DETECTOR_REVISIONS[settings.detector] };
}

export function hasSpotCheck({ channel }: ResolvedSet, applied: readonly AppliedEdit[]): boolean {
  return listAnswers(channel, applied).length > 0;
}

/** One screen's answers, as one edit. */
export function answerScreen<E extends Timed>(
  channel: string,
  screen: readonly E[],
  isSpindle: (shown: E) => boolean,
): Edit {
  const marks = screen.map((shown): Answer => {
    return { onset: shown.onset, duration: shown.duration, verdict: isSpindle(shown) ? 'accepted' : 'rejected' };
  });
  return { kind: 'verdicts', channel, manner: 'spot check', marks };
}

/** No other verdict is an answer, even on a drawn candidate: people choose what to judge, and by what they see. */
function listAnswers(channel: string, applied: readonly AppliedEdit[]): Answer[] {
  const latest = new Map<string, Answer>();
  for (const { edit } of applied) {
    if (edit.kind !== 'verdicts' || edit.channel !== channel || edit.manner !== 'spot check') continue;
    for (const mark of edit.marks) latest.set(`${mark.onset} ${mark.duration}`, mark);
  }
  return [...latest.values()].filter(({ verdict }) => verdict !== null);
}
