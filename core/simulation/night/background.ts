import FFT from 'fft.js';
import { stageAt, type Hypnogram, type Stage } from '../../model/stages.ts';
import { Random } from '../../random.ts';
import type { Site } from './electrodes.ts';

/** Power falls as level / f^slope, with a rhythm on top. Powers are in µV²/Hz; `tone` is the chin's. */
const SPECTRA: Record<Stage, { level: number; slope: number; rhythmHz: number; rhythm: number; tone: number }> = {
  W: { level: 30, slope: 1.3, rhythmHz: 9.7, rhythm: 35, tone: 3 },
  N1: { level: 70, slope: 1.65, rhythmHz: 5.5, rhythm: 10, tone: 0.8 },
  N2: { level: 190, slope: 1.95, rhythmHz: 6, rhythm: 4, tone: 0.4 },
  N3: { level: 480, slope: 2.35, rhythmHz: 2, rhythm: 60, tone: 0.3 },
  R: { level: 55, slope: 1.65, rhythmHz: 5, rhythm: 10, tone: 0.04 },
};
const GAINS: Record<Site, number> = { frontal: 1.2, central: 1, occipital: 0.6, eye: 0.3, chin: 0 };
/** The share of each channel's power that all channels have in common. */
const SHARED_POWER = 0.5;
const HIGHEST_HZ = 60;
const SHORTEST_FRAME_SECONDS = 8;

/** Noise with each stage's spectrum, made of half-overlapping frames, so that any stretch can be made alone. */
export class Background {
  /** Samples in a block: half a frame. */
  readonly blockSize: number;
  readonly #night: { seed: number; rateHz: number; hypnogram: Hypnogram };
  readonly #fft: FFT;
  readonly #taper: Float64Array;
  readonly #amplitudes = new Map<string, Float64Array>();
  readonly #lastFrames = new Map<number, { index: number; values: Float64Array }>();

  constructor(night: { seed: number; rateHz: number; hypnogram: Hypnogram }) {
    const size = 2 ** Math.ceil(Math.log2(SHORTEST_FRAME_SECONDS * night.rateHz));
    this.blockSize = size / 2;
    this.#night = night;
    this.#fft = new FFT(size);
    this.#taper = Float64Array.from({ length: size }, (_, i) => Math.sin((Math.PI * (i + 0.5)) / size));
  }

  block(index: number, channel: number, site: Site): Float64Array {
    const fading = this.#frame(index, channel, site);
    const values = this.#frame(index + 1, channel, site).slice(0, this.blockSize);
    for (let i = 0; i < values.length; i++) values[i] += fading[this.blockSize + i];
    return values;
  }

  /** Centred on the start of the block of the same index. */
  #frame(index: number, channel: number, site: Site): Float64Array {
    const last = this.#lastFrames.get(channel);
    if (last?.index === index) return last.values;
    const { seed, rateHz, hypnogram } = this.#night;
    const amplitudes = this.#amplitudesOf(stageAt(hypnogram, (index * this.blockSize) / rateHz) ?? 'W', site);
    const [shared, own] = [new Random(seed, index, -1), new Random(seed, index, channel)];
    const level = shared.between(0.85, 1.15);
    const [sharedWeight, ownWeight] = [SHARED_POWER, 1 - SHARED_POWER].map((power) => level * Math.sqrt(12 * power));
    // The transform sums thousands of draws, so uniform ones give Gaussian noise at a third of the cost.
    const spectrum = new Float64Array(2 * this.#taper.length);
    for (let i = 0; i < 2 * amplitudes.length; i++)
      spectrum[i] = amplitudes[i >> 1] * (sharedWeight * (shared.uniform() - 0.5) + ownWeight * (own.uniform() - 0.5));
    const waves = new Float64Array(spectrum.length);
    this.#fft.transform(waves, spectrum);
    const values = new Float64Array(this.#taper.length);
    for (let i = 0; i < values.length; i++) values[i] = this.#taper[i] * waves[2 * i];
    this.#lastFrames.set(channel, { index, values });
    return values;
  }

  #amplitudesOf(stage: Stage, site: Site): Float64Array {
    const key = `${stage} ${site}`;
    const stepHz = this.#night.rateHz / this.#taper.length;
    const length = Math.min(this.blockSize, Math.ceil(HIGHEST_HZ / stepHz));
    const amplitudes =
      this.#amplitudes.get(key) ??
      Float64Array.from({ length }, (_, bin) => Math.sqrt(powerAt(bin * stepHz, stage, site) * stepHz));
    this.#amplitudes.set(key, amplitudes);
    return amplitudes;
  }
}

function powerAt(hz: number, stage: Stage, site: Site): number {
  const { level, slope, rhythmHz, rhythm, tone } = SPECTRA[stage];
  if (site === 'chin') return tone * highPass(hz, 10);
  const gain = stage === 'W' && site === 'occipital' ? 4 : GAINS[site];
  const peak = gain * rhythm * Math.exp(-0.5 * ((hz - rhythmHz) / (stage === 'W' ? 0.6 : 1.2)) ** 2);
  const slopeDown = (GAINS[site] * level) / (0.6 + hz ** 2) ** (slope / 2);
  return (slopeDown + peak) * highPass(hz, 0.3) * (1 - highPass(hz, 35));
}

function highPass(hz: number, cornerHz: number): number {
  return hz ** 4 / (hz ** 4 + cornerHz ** 4);
}
