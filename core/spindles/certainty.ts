// Near misses: the bursts that a run keeps although the sensitivity or a test left them out.
import { MAX_SENSITIVITY, type Detection, type Refusal } from '../model/spindle.ts';

type Ranked = Pick<Detection, 'onset' | 'minSensitivity' | 'evidence' | 'refusal'>;

/** Each completes "Not kept, because". */
export const REFUSAL_REASONS: Record<Refusal, string> = {
  frequency: 'its rhythm lies just outside the band',
  alpha: 'it looks like a swell of the alpha rhythm that runs on beside it',
  oscillation: 'noise alone could well give its rhythm',
  start: 'the rhythm has no clear start',
  end: 'the rhythm has no clear end',
  duration: 'it is too long or too short',
  strength: 'its rhythm and edges pass their tests too narrowly to tell it from the background',
};

const REFUSED = MAX_SENSITIVITY + 1;
/** In steps of sensitivity. Scorers seldom mark another rhythm, but mark a burst that a test refused as often as any. */
const OTHER_RHYTHM_DOUBT = 50;

/** The `minSensitivity` of a refused burst. It still says what its salience alone would have needed. */
export function refusedSensitivity(needed: number): number {
  return REFUSED + needed;
}

/** No sensitivity keeps it. */
export function isRefused({ minSensitivity }: Pick<Detection, 'minSensitivity'>): boolean {
  return minSensitivity > MAX_SENSITIVITY;
}

/** The lowest sensitivity that its salience alone would pass. */
export function neededSensitivity(candidate: Pick<Detection, 'minSensitivity'>): number {
  return candidate.minSensitivity - (isRefused(candidate) ? REFUSED : 0);
}

/** `sensitivity` is null for a set whose labels do not depend on one. */
export function isNearMiss({ minSensitivity }: Pick<Detection, 'minSensitivity'>, sensitivity: number | null): boolean {
  return minSensitivity > (sensitivity ?? MAX_SENSITIVITY);
}

/** How doubtful a candidate is, in steps of sensitivity, from 0. It ranks the refused among the others. */
export function rateDoubt(candidate: Pick<Detection, 'minSensitivity' | 'refusal'>): number {
  return (
    neededSensitivity(candidate) +
    (candidate.refusal === 'frequency' || candidate.refusal === 'alpha' ? OTHER_RHYTHM_DOUBT : 0)
  );
}

/** The spindles at this sensitivity from the clearest to the most doubtful, then the near misses likewise. */
export function byCertainty(sensitivity: number | null): (a: Ranked, b: Ranked) => number {
  const salience = ({ evidence }: Ranked): number => evidence?.salience ?? 0;
  return (a, b) =>
    Number(isNearMiss(a, sensitivity)) - Number(isNearMiss(b, sensitivity)) ||
    rateDoubt(a) - rateDoubt(b) ||
    salience(b) - salience(a) ||
    a.onset - b.onset;
}

/** A clause that completes "Not kept, because". */
export function nearMissReason(candidate: Ranked): string {
  if (candidate.refusal) return REFUSAL_REASONS[candidate.refusal];
  if (isRefused(candidate)) return 'a test refused it';
  return `it is too faint for a sensitivity below ${candidate.minSensitivity}`;
}
