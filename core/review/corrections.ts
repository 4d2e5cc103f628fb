// A correction to a result is about the EEG. One to a person's own set is about that set.
import type { Edit, VerdictSource, Verdict } from '../model/edits.ts';
import type { Timed } from '../model/events.ts';
import type { ResolvedSet, ReviewedLabel } from './resolve-set.ts';

/** A run that lies beside the result stays as the detector left it. */
export function isCorrectable({ isResult, detection }: ResolvedSet): boolean {
  return isResult || detection === null;
}

export function judgeEdit(
  { isResult, id, channel }: ResolvedSet,
  labels: readonly ReviewedLabel[],
  verdict: Verdict | null,
  manner: VerdictSource = 'seen',
): Edit {
  if (!isResult) return { kind: 'judge', setId: id, labelIds: labels.map((label) => label.id), verdict };
  return {
    kind: 'verdicts',
    channel,
    manner,
    marks: labels.map(({ onset, duration }) => ({ onset, duration, verdict })),
  };
}

export function drawEdit({ isResult, id, channel }: ResolvedSet, { onset, duration }: Timed): Edit {
  return isResult ? { kind: 'draw', channel, onset, duration } : { kind: 'add', setId: id, onset, duration };
}

export function moveEdit(
  { isResult, id, channel }: ResolvedSet,
  label: ReviewedLabel,
  { onset, duration }: Timed,
): Edit {
  if (!isResult) return { kind: 'resize', setId: id, labelId: label.id, onset, duration };
  return { kind: 'move', channel, from: { onset: label.onset, duration: label.duration }, to: { onset, duration } };
}
