// What coupling would be by chance alone, and permutation tests against that.
import { bisector, range, sum } from 'd3-array';
import { midTime, type Timed } from '../../model/events.ts';
import { firstEndingAfter, spanAt, type Span } from '../../model/spans.ts';
import type { Measures } from '../../model/spindle.ts';
import { EPOCH_SECONDS } from '../../model/stages.ts';
import { Random } from '../../random.ts';
import { measureCoupling } from './coupling.ts';
import type { TracedOscillation } from './slow-oscillations.ts';

export interface ChanceTest {
  /** The figure's mean when spindles take no notice of slow oscillations. */
  chance: number;
  /** One-sided: the share of the permutations, with the night itself as one, that reach the night's figure. */
  pValue: number;
}

type PlacedSpindle = Timed & { measures: Pick<Measures, 'symmetry' | 'slowOscillationPhase'> };
type Wave = Pick<TracedOscillation, 'start' | 'end' | 'listPhases'>;

export const PERMUTATIONS = 999;
/** A vector that is shorter only by rounding counts as equally long. */
const ROUNDING = 1e-9;

/**
 * Of the number of spindles on a slow oscillation. Each epoch's spindles are shifted together, round that epoch's
 * counted time, so that two rates that merely rise and fall together over the night are not taken for coupling.
 * Null where no spindle could be measured. `waves` and `counted` are in order.
 */
export function testCoupledCount(
  spindles: readonly PlacedSpindle[],
  waves: readonly Wave[],
  counted: readonly Span[],
  seed: number,
): ChanceTest | null {
  const measured = spindles.filter(({ measures }) => measures.symmetry !== null);
  if (measured.length === 0) return null;
  const random = new Random(seed, 1);
  const counts = new Float64Array(PERMUTATIONS);
  let chance = 0;
  for (const [{ start, end }, times] of groupByEpoch(measured, counted)) {
    const near = waves.slice(byEnd.right(waves, start), byStart.left(waves, end));
    if (near.length === 0) continue;
    const length = end - start;
    chance += (times.length * sum(near, (wave) => Math.min(wave.end, end) - Math.max(wave.start, start))) / length;
    const offsets = times.map((time) => (((time - start) % length) + length) % length);
    for (let i = 0; i < PERMUTATIONS; i++) {
      const shift = length * random.uniform();
      for (const offset of offsets) {
        const moved = offset + shift;
        if (spanAt(near, start + (moved < length ? moved : moved - length))) counts[i]++;
      }
    }
  }
  const observed = measureCoupling(spindles.map(({ measures }) => measures))?.count ?? 0;
  return { chance, pValue: computePValue(counts, observed) };
}

/**
 * Of the vector length. Each spindle on a slow oscillation is moved to a random moment of that same wave, so their
 * number and the waves' shapes stay. Null where there is no such spindle.
 */
export function testVectorLength(
  spindles: readonly PlacedSpindle[],
  waves: readonly Wave[],
  seed: number,
): ChanceTest | null {
  const coupling = measureCoupling(spindles.map(({ measures }) => measures));
  if (coupling === null || waves.length === 0) return null;
  const random = new Random(seed, 2);
  const [x, y] = [new Float64Array(PERMUTATIONS), new Float64Array(PERMUTATIONS)];
  for (const spindle of spindles.filter(({ measures }) => measures.slowOscillationPhase !== null)) {
    // At a chunk's border, the spindle's chunk may see a wave that just fails the limits in the other.
    const phases = (firstEndingAfter(waves, findSwingTime(spindle)) ?? waves[waves.length - 1]).listPhases();
    const [cosines, sines] = [phases.map(Math.cos), phases.map(Math.sin)];
    for (let i = 0; i < PERMUTATIONS; i++) {
      const moment = random.integer(phases.length);
      x[i] += cosines[moment];
      y[i] += sines[moment];
    }
  }
  const lengths = x.map((_, i) => Math.hypot(x[i], y[i]) / coupling.count);
  return { chance: sum(lengths) / PERMUTATIONS, pValue: computePValue(lengths, coupling.vectorLength) };
}

const byStart = bisector((span: Span) => span.start);
const byEnd = bisector((span: Span) => span.end);

/** The moment at which a spindle's phase is taken. */
function findSwingTime({ onset, duration, measures }: PlacedSpindle): number {
  return onset + duration * (measures.symmetry ?? 0.5);
}

/** The swings of the spindles in each unbroken stretch of counted time within one epoch. */
function groupByEpoch(spindles: readonly PlacedSpindle[], counted: readonly Span[]): Map<Span, number[]> {
  const stretches = counted.flatMap(({ start, end }) =>
    range(Math.floor(start / EPOCH_SECONDS) * EPOCH_SECONDS, end, EPOCH_SECONDS).map((epoch) => ({
      start: Math.max(start, epoch),
      end: Math.min(end, epoch + EPOCH_SECONDS),
    })),
  );
  const groups = new Map<Span, number[]>();
  for (const spindle of spindles) {
    const stretch = spanAt(stretches, midTime(spindle));
    if (stretch) groups.set(stretch, [...(groups.get(stretch) ?? []), findSwingTime(spindle)]);
  }
  return groups;
}

function computePValue(permuted: Float64Array, observed: number): number {
  return (1 + permuted.filter((value) => value >= observed - ROUNDING).length) / (1 + permuted.length);
}
