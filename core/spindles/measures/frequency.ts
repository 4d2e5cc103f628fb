// A spindle's frequency is the peak of the periodogram between its edges. Counting the waves of the filtered EEG
// would also count the background in the band, which pulls every frequency towards the band's middle.
import type { Span } from '../../model/spans.ts';
import { newDoubles } from '../../scratch.ts';
import { powerAt } from '../../signal/periodogram.ts';
import { sampleRange, type Samples } from '../../signal/samples.ts';

/** A near miss, or a spindle that a person drew, may lie this far outside the band. */
const BESIDE_BAND_HZ = 2;
/** A peak further than `marginHz` outside the band counts with this share of its power, since it may be alpha or beta. */
const OUTSIDE = { marginHz: 0.5, weight: 0.25 };
/** Grid points in the width of one Fourier frequency. */
const OVERSAMPLING = 2;

/** `span` holds no gap. */
export function measureFrequency(samples: Samples, span: Span, [lowHz, highHz]: readonly [number, number]): number {
  const slope = differenceWithin(samples, span);
  const stepHz = samples.rateHz / slope.length / OVERSAMPLING;
  // A peak is nearly a parabola in log power.
  const power = (hz: number): number => Math.log(powerAt(slope, (2 * Math.PI * hz) / samples.rateHz));
  const firstHz = lowHz - BESIDE_BAND_HZ;
  let [before, here] = [power(firstHz - stepHz), power(firstHz)];
  let best = { hz: (lowHz + highHz) / 2, score: -Infinity };
  for (let hz = firstHz; hz <= highHz + BESIDE_BAND_HZ; hz += stepHz) {
    const after = power(hz + stepHz);
    if (here > before && here >= after) {
      const peakHz = hz + (stepHz * (after - before)) / (2 * (2 * here - before - after));
      const isOutside = peakHz < lowHz - OUTSIDE.marginHz || peakHz > highHz + OUTSIDE.marginHz;
      const score = isOutside ? here + Math.log(OUTSIDE.weight) : here;
      if (score > best.score) best = { hz: peakHz, score };
    }
    before = here;
    here = after;
  }
  return best.hz;
}

/** Differencing levels the EEG's spectrum, and a half sine as the taper keeps strong neighbours from moving the peak. */
function differenceWithin(samples: Samples, span: Span): Float64Array {
  const { from, to } = sampleRange(samples, span);
  const slope = newDoubles(to - from - 1);
  for (let i = 0; i < slope.length; i++) {
    const taper = Math.sin((Math.PI * (i + 0.5)) / slope.length);
    slope[i] = taper * (samples.values[from + i + 1] - samples.values[from + i]);
  }
  return slope;
}
