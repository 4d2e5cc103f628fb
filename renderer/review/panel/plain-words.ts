// What Evidence says first: of this spindle, in a technician's words, with one frequency.
import type { Measures } from '../../../core/model/spindle.ts';
import {
  isLeftOutByDetector,
  liesInCountedTime,
  type ResolvedSet,
  type ReviewedLabel,
} from '../../../core/review/resolve-set.ts';
import { NARROW_MARGIN } from '../../../core/review/tiles.ts';
import { nearMissReason } from '../../../core/spindles/certainty.ts';
import type { Explanation } from '../../../core/spindles/explanation/model.ts';
import { formatNumber } from '../../../core/text/numbers.ts';

/** By the least sensitivity that keeps a spindle. */
const GRADES: [upTo: number, words: string][] = [
  [10, 'a very clear spindle, far above the waves around it'],
  [35, 'a clear spindle, well above the waves around it'],
  [60, 'a modest spindle, somewhat above the waves around it'],
  [Infinity, 'a faint spindle, little above the waves around it'],
];

/** Such as "13.2 Hz for 0.9 s, 31 µV in the sigma band." */
export function describeWaves(duration: number, measures: Measures | null | undefined): string {
  const seconds = `${formatNumber(duration, 1)} s`;
  const rhythm = measures?.frequencyHz ? `${formatNumber(measures.frequencyHz, 1)} Hz for ${seconds}` : seconds;
  return measures?.peakToPeakUv
    ? `${rhythm}, ${formatNumber(measures.peakToPeakUv)} µV in the sigma band.`
    : `${rhythm}.`;
}

/** Whether a result's label counts, and on whose word. Empty where it simply waits to be reviewed. */
export function describeStanding(set: ResolvedSet, label: ReviewedLabel): string {
  if (!set.isResult) return set.detection ? 'This run is only for comparison.' : '';
  if (label.verdict === 'rejected') return 'Rejected, so it does not count.';
  if (!liesInCountedTime(set, label))
    return 'It does not count: it lies outside the counted time, or touches an artifact.';
  if (label.change) return label.change === 'added' ? 'Added by hand.' : 'Accepted, with an edge moved by hand.';
  if (label.verdict) return label.manner === 'unseen' ? 'Accepted with the rest, without viewing.' : 'Accepted.';
  return isLeftOutByDetector(label, set.sensitivity) ? 'It counts only if you accept it.' : '';
}

/** What a run made of one of its own candidates. */
export function describeFinding({ sensitivity }: ResolvedSet, label: ReviewedLabel): string {
  if (isLeftOutByDetector(label, sensitivity))
    return `A near miss: the detector left it out, because ${nearMissReason(label)}.`;
  if (sensitivity === null) return 'The detector found it, and does not rank what it finds.';
  const { minSensitivity } = label;
  if (minSensitivity > 0 && sensitivity - minSensitivity < NARROW_MARGIN)
    return `Doubtful: the detector only just found it, and would leave it out below sensitivity ${minSensitivity}.`;
  return `To the detector it is ${GRADES.find(([upTo]) => minSensitivity <= upTo)?.[1]}.`;
}

/** What the tests make of any stretch. */
export function describeTested({ conditions, summary }: Explanation): string {
  if (conditions.length === 0) return summary;
  const failed = conditions.find(({ held }) => !held);
  if (!failed) return 'The detector’s tests find a spindle here.';
  return `The detector’s tests find no spindle here, because ${failed.failure}.`;
}
