import type { Filter, Section } from './filter-design.ts';
import { recordedRuns } from './samples.ts';
import { copyFloats } from '../scratch.ts';

const IDENTITY: Section = { b0: 1, b1: 0, b2: 0, a1: 0, a2: 0 };

/** Keeps a filter's state in a flat stretch from decaying into denormal numbers, which are many times slower. */
const DENORMAL_GUARD = 1e-30;

/**
 * Filters forward and backward, so nothing is delayed and the gain is squared. Each run between NaN gaps is filtered
 * on its own, and padded as scipy's `sosfiltfilt` pads it.
 */
export function filterZeroPhase(filter: Filter, values: Float32Array): Float32Array {
  return filterInPlace(filter, copyFloats(values));
}

/** As `filterZeroPhase`, over the values themselves, which it returns. */
export function filterInPlace(filter: Filter, values: Float32Array): Float32Array {
  for (const { from, to } of recordedRuns(values)) {
    const pad = Math.min(3 * (2 * filter.length + 1), to - from - 1);
    const work = reflectEnds(values.subarray(from, to), pad);
    for (const step of [1, -1]) {
      for (let k = 0; k < filter.length; k += 2) applyPair(filter[k], filter[k + 1] ?? IDENTITY, work, step);
    }
    values.set(work.subarray(pad, work.length - pad), from);
  }
  return values;
}

/** Kept between calls, since touching fresh memory takes longer than filtering it. */
let workspace = new Float64Array(0);

function reflectEnds(run: Float32Array, pad: number): Float64Array {
  const length = run.length + 2 * pad;
  if (workspace.length < length) workspace = new Float64Array(length);
  const padded = workspace.subarray(0, length);
  const last = run.length - 1;
  padded.set(run, pad);
  for (let i = 1; i <= pad; i++) {
    padded[pad - i] = 2 * run[0] - run[i];
    padded[pad + last + i] = 2 * run[last] - run[last - i];
  }
  return padded;
}

/**
 * In place, from the steady state of the first value. Each section waits on its own last output, so two in one loop
 * take hardly longer than one.
 */
function applyPair(first: Section, second: Section, work: Float64Array, step: number): void {
  const { b0, b1, b2, a1, a2 } = first;
  const { b0: c0, b1: c1, b2: c2, a1: d1, a2: d2 } = second;
  let at = step > 0 ? 0 : work.length - 1;
  let x1 = work[at];
  let y1 = (x1 * (b0 + b1 + b2)) / (1 + a1 + a2);
  let z1 = (y1 * (c0 + c1 + c2)) / (1 + d1 + d2);
  let x2 = x1;
  let y2 = y1;
  let z2 = z1;
  for (let left = work.length; left > 0; left--, at += step) {
    const x = work[at];
    const y = b0 * x + b1 * x1 + b2 * x2 + DENORMAL_GUARD - a2 * y2 - a1 * y1;
    const z = c1 * y1 + c2 * y2 + DENORMAL_GUARD + c0 * y - d2 * z2 - d1 * z1;
    work[at] = z;
    x2 = x1;
    x1 = x;
    y2 = y1;
    y1 = y;
    z2 = z1;
    z1 = z;
  }
}
