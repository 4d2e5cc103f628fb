// The band and the limits of duration define what is counted, so a change to them sets aside what no longer fits.
import { bisector, greatest } from 'd3-array';
import { byOnset, type Timed } from '../model/events.ts';
import { DEFAULT_SETTINGS } from '../model/spindle.ts';
import type { Label, LabelSet } from '../model/study.ts';
import { measureOverlap } from '../scoring/matching.ts';
import { isRefused } from '../spindles/certainty.ts';
import { DETECTORS } from '../spindles/detectors.ts';
import type { JudgedStretch } from './verdicts.ts';

type Range = readonly [low: number, high: number];

export interface Limits {
  bandHz: Range;
  durationSeconds: Range;
}

/** A set that was its channel's result until the edit with this id chose another. */
export interface EarlierResult {
  set: LabelSet;
  untilEditId: number;
}

/** A detector's edges fall on samples, so a spindle at the very limit may miss it by this much. */
const TOLERANCE_SECONDS = 0.005;

const { left: firstFrom } = bisector((label: Timed) => label.onset);

/** Null for a person's labels, to which no limits apply. */
export function findLimits({ origin }: Pick<LabelSet, 'origin'>): Limits | null {
  if (origin.kind !== 'detector') return null;
  const { settings, findings } = origin;
  const usual = DETECTORS.find(({ name }) => name === settings.detector)?.defaults.durationSeconds;
  return { bandHz: (findings ?? settings).bandHz, durationSeconds: settings.durationSeconds ?? usual ?? [0, Infinity] };
}

/** The band, and the durations where they are known. */
export function formatLimits(set: Pick<LabelSet, 'origin'>): string[] {
  const limits = findLimits(set);
  if (!limits) return [];
  const { bandHz, durationSeconds } = limits;
  return [`${bandHz.join(' to ')} Hz`, ...(durationSeconds[1] < Infinity ? [`${durationSeconds.join(' to ')} s`] : [])];
}

export function liesOutside({ bandHz, durationSeconds }: Limits, duration: number, hertz: number | null): boolean {
  return (
    duration < durationSeconds[0] - TOLERANCE_SECONDS ||
    duration > durationSeconds[1] + TOLERANCE_SECONDS ||
    (hertz !== null && (hertz < bandHz[0] || hertz > bandHz[1]))
  );
}

/** The spindles that a person accepted or drew under other limits than those of `result`, and that lie outside these. */
export function findSetAside(
  stretches: readonly JudgedStretch[],
  result: LabelSet,
  earlier: readonly EarlierResult[],
): Set<JudgedStretch> {
  const limits = findLimits(result);
  const unlike = earlier.map(({ set }) => JSON.stringify(findLimits(set)) !== JSON.stringify(limits));
  if (!limits || !unlike.includes(true)) return new Set();
  const isSetAside = (stretch: JudgedStretch): boolean => {
    const place = earlier.findIndex(({ untilEditId }) => stretch.editId < untilEditId);
    if (stretch.verdict === 'rejected' || !unlike[place]) return false;
    const [then, now] = [earlier[place].set, result].map(({ labels }) => findBurst(labels, stretch));
    if (now && !isRefused(now) && byOnset(now, stretch) === 0) return false;
    const hertz = then?.measures?.frequencyHz ?? now?.measures?.frequencyHz ?? null;
    if (liesOutside(limits, stretch.duration, hertz)) return true;
    // Where neither run saw a burst, all that is known of its frequency is the band that it was drawn under.
    const [low, high] = (findLimits(earlier[place].set) ?? DEFAULT_SETTINGS).bandHz;
    return hertz === null && (low < limits.bandHz[0] || high > limits.bandHz[1]);
  };
  return new Set(stretches.filter(isSetAside));
}

/** The label that overlaps the stretch most. A run's labels do not overlap one another. */
function findBurst(labels: readonly Label[], stretch: Timed): Label | undefined {
  const from = Math.max(0, firstFrom(labels, stretch.onset) - 1);
  const near = labels.slice(from, firstFrom(labels, stretch.onset + stretch.duration));
  return greatest(
    near.filter((label) => measureOverlap(label, stretch) > 0),
    (label) => measureOverlap(label, stretch),
  );
}
