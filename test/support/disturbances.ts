// What real patients and amplifiers add to the EEG, simulated. Each makes a disturbed copy of a signal.
import type { Signal } from '../../core/model/signal.ts';
import { Random } from '../../core/random.ts';
import { lowPass } from '../../core/signal/filter-design.ts';
import { filterZeroPhase } from '../../core/signal/filter.ts';
import { colouredNoise } from './noise.ts';
import { signalFromSamples } from './signals.ts';

export type Disturbance = (signal: Signal) => Signal;

const rewritten =
  (change: (values: Float32Array, rateHz: number) => Float32Array): Disturbance =>
  ({ name, rateHz, segments, read }) =>
    signalFromSamples(name, rateHz, change(read(0, Math.round(segments.at(-1)!.end * rateHz)), rateHz));

/** The waves of one beat, each as its height, its time and its width in seconds. */
export const BEAT_SHAPES = {
  narrow: [
    [0.08, -0.16, 0.025],
    [-0.1, -0.028, 0.009],
    [1, 0, 0.011],
    [-0.25, 0.03, 0.011],
    [0.2, 0.25, 0.05],
  ],
  biphasic: [
    [0.6, 0, 0.011],
    [-0.6, 0.03, 0.011],
    [0.15, 0.24, 0.05],
  ],
  wide: [
    [1, 0, 0.024],
    [-0.2, 0.06, 0.02],
    [-0.25, 0.28, 0.06],
  ],
};

/** `microvolts` is from peak to peak, and negative for the other polarity. `jitter` is the intervals' relative spread. */
export function withHeartbeat({
  microvolts = 60,
  perMinute = 70,
  shape = BEAT_SHAPES.narrow,
  jitter = 0.03,
  seed = 1,
} = {}) {
  const heights = shape.map(([height]) => height);
  const scale = microvolts / (Math.max(...heights) - Math.min(...heights));
  return rewritten((values, rateHz) => {
    const random = new Random(seed);
    for (let beat = 0.5; beat * rateHz < values.length;) {
      const breath = Math.sin(1.5 * beat);
      for (const [height, lag, width] of shape) {
        // The amplifier's filter widens a wave that is too brief for the sampling rate.
        const seen = Math.max(width, 0.8 / rateHz);
        const size = (scale * height * (1 + 0.1 * breath) * width) / seen;
        for (let i = Math.ceil((beat + lag - 4 * seen) * rateHz); i < (beat + lag + 4 * seen) * rateHz; i++) {
          values[i] += size * Math.exp(-0.5 * ((i / rateHz - beat - lag) / seen) ** 2);
        }
      }
      const sway = jitter * (breath + 2 * Math.sin(beat / 40) * Number(jitter < 0.1) + random.normal());
      beat += Math.max((60 / perMinute) * Math.exp(sway), 0.3);
    }
    return values;
  });
}

/** Its frequency wanders by `wanderHz` either way, about once a minute. */
export function withTone({ hz = 22, microvolts = 10, wanderHz = 0 } = {}) {
  const phaseAt = (time: number) => 2 * Math.PI * (hz * time + 10 * wanderHz * Math.sin(time / 10));
  return rewritten((values, rateHz) => values.map((value, i) => value + microvolts * Math.sin(phaseAt(i / rateHz))));
}

/** Noise that rises from nothing at 0 Hz and is level from 25 Hz. `microvolts` is its RMS up to 100 Hz. */
export function withMuscleTone({ microvolts = 8, seed = 1 } = {}) {
  return rewritten((values, rateHz) => {
    const rms = microvolts * Math.sqrt(rateHz / 170);
    const white = colouredNoise({ seconds: Math.ceil(values.length / rateHz), rateHz, exponent: 0, rms, seed });
    const slow = filterZeroPhase(lowPass(2, 18, rateHz), white);
    return values.map((value, i) => value + white[i] - slow[i]);
  });
}

/** Two poles, as in an amplifier, with half the power left at `hz`. */
export function withLowPass({ hz = 15 } = {}) {
  return rewritten((values, rateHz) => {
    const [{ b0, b1, b2, a1, a2 }] = lowPass(2, hz, rateHz);
    const output = new Float32Array(values.length);
    for (let i = 2; i < values.length; i++) {
      output[i] = b0 * values[i] + b1 * values[i - 1] + b2 * values[i - 2] - a1 * output[i - 1] - a2 * output[i - 2];
    }
    return output;
  });
}

/** The cases of the tables in test/validation/README.md. */
export const DISTURBANCES: Record<string, Disturbance> = {
  'Heartbeat, 15 µV': withHeartbeat({ microvolts: 15 }),
  'Heartbeat, 30 µV': withHeartbeat({ microvolts: 30 }),
  'Heartbeat, 60 µV': withHeartbeat(),
  'Heartbeat, 60 µV, wide and inverted, 48 a minute': withHeartbeat({
    microvolts: -60,
    perMinute: 48,
    shape: BEAT_SHAPES.wide,
  }),
  'Heartbeat, 60 µV, biphasic, 130 a minute': withHeartbeat({ perMinute: 130, shape: BEAT_SHAPES.biphasic }),
  'Heartbeat, 150 µV, wide, 115 a minute': withHeartbeat({ microvolts: 150, perMinute: 115, shape: BEAT_SHAPES.wide }),
  'Heartbeat, 60 µV, irregular': withHeartbeat({ perMinute: 85, jitter: 0.22 }),
  'Tone, 10 µV at 22 Hz': withTone(),
  'Tone, 20 µV at 6 Hz': withTone({ hz: 6, microvolts: 20 }),
  'Muscle tone, 8 µV': withMuscleTone(),
  'Low-pass at 15 Hz': withLowPass(),
};
