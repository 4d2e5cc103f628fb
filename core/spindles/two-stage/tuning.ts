// Every number that the default detector depends on. test/validation/README.md says how each was chosen.
import { DEFAULT_SENSITIVITY } from '../../model/spindle.ts';

/** The lowest rate that EEG is stored at, so that every recording is tested alike. */
export const RATE_HZ = 50;

export type Durations = readonly [shortest: number, longest: number];

export const TUNING = {
  /** α and β, as in the paper's EEG example. */
  level: 0.1,
  replicates: 199,
  /** Both bootstraps' blocks, m and m′ + 1, in samples: about one cycle, as in that example. */
  blockSamples: 4,
  /** Each side of stage 2's contrast, m̃ + 1, as a share of the burst's width at half its amplitude. */
  sideShare: 0.75,
  /** A spindle is no shorter than one side, and over a longer one its phase would drift. */
  shortestSideSeconds: 0.5,
  longestSideSeconds: 0.8,
  /** How far an edge may lie outside the burst's half-amplitude points. */
  slackSeconds: 0.2,
  /** The limits for adults' spindles. */
  durationSeconds: [0.5, 3] as Durations,
  /** A burst's amplitude over the night's background, below which it is not looked at. */
  leastAmplitude: 1.5,
  /** A share of the seconds on either side of a slow burst. Above it, the burst is a swell of waking alpha. */
  mostAlphaShare: 0.5,
  /** The least strength of the tests, at every sensitivity. Waking alpha reaches 12 Hz, so a slower rhythm needs more. */
  leastStrength: { usual: 1.25, slow: 1.5, slowBelowHz: 12 },
  /** At the default sensitivity. */
  leastSalience: 1.6,
};

/** Each step of sensitivity lowers the least salience by 1%. */
const STEPS_PER_LOG = 100;

export function leastSalienceAt(sensitivity: number): number {
  return TUNING.leastSalience * Math.exp((DEFAULT_SENSITIVITY - sensitivity) / STEPS_PER_LOG);
}

/** The lowest whole sensitivity that keeps this salience. Above `MAX_SENSITIVITY` if none does. */
export function minSensitivityFor(salience: number): number {
  return Math.max(Math.ceil(DEFAULT_SENSITIVITY - STEPS_PER_LOG * Math.log(salience / TUNING.leastSalience)), 0);
}

export function leastStrengthAt(hz: number): number {
  const { usual, slow, slowBelowHz } = TUNING.leastStrength;
  return hz < slowBelowHz ? slow : usual;
}

/** Radians per sample. */
export function toOmega(hz: number): number {
  return (2 * Math.PI * hz) / RATE_HZ;
}

export function toHz(omega: number): number {
  return (omega * RATE_HZ) / (2 * Math.PI);
}

/** What one differencing multiplies the amplitude of this frequency by. */
export function differenceGain(hz: number): number {
  return 2 * Math.sin(toOmega(hz) / 2);
}
