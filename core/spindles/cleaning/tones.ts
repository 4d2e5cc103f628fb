// Steady interference: lines in the spectrum that are narrower than any rhythm of the brain.
import { median, quantiles } from '../../signal/statistics.ts';
import { correlateCentred, difference, hann } from '../../signal/vectors.ts';
import { ANALYSIS_RATE_HZ } from '../chunks.ts';
import { FINE_BIN_HZ, meanPower, type FineSpectrum } from './fine-spectrum.ts';

export interface Tone {
  hz: number;
  amplitudeUv: number;
}

const SOUGHT_HZ = [1.2, 45];
/** Alpha and spindles lie here, so a line must be unbroken. */
const RHYTHMS_HZ = [7, 17];
const SPINDLES_HZ = [9.5, 16.3];
/** How far from a line its flanks lie. Above the rhythms, a line that wavers is still one line. */
const FLANK_HZ = { close: { near: 0.3, far: 0.7 }, wide: { near: 0.7, far: 1.3 } };
/** A tone's amplitude and phase are followed over 3, 8 or 16 s. The more slowly, the less EEG goes with it. */
const FOLLOWING = { quick: hann(13), steady: hann(33), slow: hann(65) };
/** The ratio of the power at a line to that of its higher flank. */
const LEAST_PROMINENCE = 4;
/** A line with a smaller share of the spectrum does no harm. */
const LEAST_SHARE = 0.002;
/** A share of the windows. A line that is present in fewer is a burst, which is left to be marked as an artifact. */
const LEAST_COVER = 0.25;
const MOST_TONES = 8;
const BLOCK = ANALYSIS_RATE_HZ / 4;
/** An unbroken tone's lower quartile of amplitude is at least this share of its upper decile. */
const LEAST_STEADINESS = 0.4;
/** A multiple of a tone's upper quartile. Anything louder is a burst, which must stay to be marked as an artifact. */
const MOST_SWELL = 2;

/** The frequencies of the lines, the strongest first. */
export function findLines({ usual: spectrum, windows }: FineSpectrum): number[] {
  const least = LEAST_SHARE * spectrum.length * meanPower(spectrum, 0, Infinity);
  const lines: number[] = [];
  for (let bin = Math.round(SOUGHT_HZ[0] / FINE_BIN_HZ); bin * FINE_BIN_HZ < SOUGHT_HZ[1]; bin++) {
    const power = spectrum[bin];
    const hz = bin * FINE_BIN_HZ;
    // Differencing has attenuated the slow lines.
    if (power < least * Math.min(hz / RHYTHMS_HZ[0], 1) || power <= spectrum[bin - 1] || power < spectrum[bin + 1])
      continue;
    if (!standsOut(spectrum, bin)) continue;
    if (windows.filter((each) => standsOut(each, bin)).length >= LEAST_COVER * windows.length) lines.push(bin);
  }
  return lines
    .sort((a, b) => spectrum[b] - spectrum[a])
    .slice(0, MOST_TONES)
    .map((bin) => {
      const [before, at, after] = [bin - 1, bin, bin + 1].map((each) => Math.log(spectrum[each]));
      return (bin + ((after - before) / (2 * (2 * at - before - after)) || 0)) * FINE_BIN_HZ;
    });
}

function standsOut(spectrum: Float32Array, bin: number): boolean {
  const hz = bin * FINE_BIN_HZ;
  const { near, far } = hz > RHYTHMS_HZ[1] ? FLANK_HZ.wide : FLANK_HZ.close;
  const flank = Math.max(meanPower(spectrum, hz - far, hz - near), meanPower(spectrum, hz + near, hz + far));
  return spectrum[bin] > LEAST_PROMINENCE * flank;
}

/** Subtracts, in place, the tone that `values` hold at this frequency. Null if it is only a train of bursts. */
export function subtractTone(values: Float32Array, hz: number): Tone | null {
  const omega = (2 * Math.PI * hz) / ANALYSIS_RATE_HZ;
  const blocks = demodulate(difference(values), omega);
  const amongRhythms = hz >= RHYTHMS_HZ[0] && hz <= RHYTHMS_HZ[1];
  if (amongRhythms) {
    const [low, high] = quantiles(follow(blocks, FOLLOWING.quick).sizes, [0.25, 0.9]);
    if (!(low >= LEAST_STEADINESS * high)) return null;
  }
  const amongSpindles = hz >= SPINDLES_HZ[0] && hz <= SPINDLES_HZ[1];
  const { re, im, sizes } = follow(blocks, FOLLOWING[hz > RHYTHMS_HZ[1] ? 'quick' : amongSpindles ? 'slow' : 'steady']);
  const most = MOST_SWELL * quantiles(sizes, [0.75])[0];
  sizes.forEach((size, i) => {
    if (size > most) for (const part of [re, im]) part[i] *= most / size;
  });
  // Undoes the differencing, which scaled the tone and turned it.
  const gain = 1 / Math.sin(omega / 2);
  const [stepCos, stepSin] = [Math.cos(omega), Math.sin(omega)];
  let [cos, sin] = [gain * Math.cos((omega - Math.PI) / 2), gain * Math.sin((omega - Math.PI) / 2)];
  for (let i = 0; i < values.length; i++) {
    const position = Math.min(Math.max((i + 0.5) / BLOCK - 0.5, 0), re.length - 1.001);
    const block = Math.floor(position);
    const share = position - block;
    values[i] -=
      (re[block] + share * (re[block + 1] - re[block])) * cos + (im[block] + share * (im[block + 1] - im[block])) * sin;
    const next = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = next;
  }
  return { hz, amplitudeUv: gain * median(sizes) };
}

type Demodulated = Record<'re' | 'im' | 'live', Float32Array>;

/** For each block, its sums against the cosine and the sine, and how many of its samples are neither missing nor flat. */
function demodulate(slope: Float32Array, omega: number): Demodulated {
  const [re, im, live] = [0, 1, 2].map(() => new Float32Array(Math.ceil(slope.length / BLOCK)));
  const [stepCos, stepSin] = [Math.cos(omega), Math.sin(omega)];
  for (let i = 0, cos = 1, sin = 0; i < slope.length; i++) {
    const block = Math.floor(i / BLOCK);
    re[block] += slope[i] * cos;
    im[block] += slope[i] * sin;
    if (slope[i] !== 0) live[block]++;
    const next = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = next;
  }
  return { re, im, live };
}

/** The local means. `sizes` is NaN, and the means are 0, in a block with no signal. */
function follow(blocks: Demodulated, smoothing: Float32Array): Record<'re' | 'im' | 'sizes', Float32Array> {
  const weights = correlateCentred(blocks.live, smoothing);
  const [re, im] = [blocks.re, blocks.im].map((sums) =>
    correlateCentred(sums, smoothing).map((sum, i) => (blocks.live[i] > 0 ? sum / weights[i] : 0)),
  );
  return { re, im, sizes: re.map((value, i) => (blocks.live[i] > 0 ? Math.hypot(value, im[i]) : NaN)) };
}
