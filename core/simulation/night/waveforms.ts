import type { Timed } from '../../model/events.ts';
import type { ArtifactKind } from '../../model/spindle.ts';
import type { Random } from '../../random.ts';
import type { Electrode, Site } from './electrodes.ts';

/** Something brief that is added to the background. */
export interface Waveform extends Timed {
  kind: 'spindle' | 'doubtful burst' | 'slow wave' | 'eye movement' | 'arousal' | ArtifactKind;
  /** How much it looks like a spindle, as the height of an equally plain one of a second. Absent where not at all. */
  plainnessUv?: number;
  /** Microvolts, `time` seconds after the onset. */
  valueAt(time: number): number;
  gainOn(electrode: Electrode): number;
}

type Field = Record<Site, number>;

const FAST_SPINDLE: Field = { frontal: 0.65, central: 1, occipital: 0.35, eye: 0.15, chin: 0 };
const FRONTAL: Field = { frontal: 1.25, central: 1, occipital: 0.35, eye: 0.45, chin: 0 };
const MUSCLE: Field = { frontal: 1.1, central: 1, occipital: 0.9, eye: 0.8, chin: 1.5 };
const WAKING: Field = { frontal: 0.7, central: 1, occipital: 1.4, eye: 0.3, chin: 0.5 };
const EYES: Field = { frontal: 0.12, central: 0.04, occipital: 0, eye: 1, chin: 0 };

export function spindle(onset: number, random: Random): Waveform {
  const fast = random.uniform() < 0.7;
  const hz = (fast ? 13.5 : 11.9) + 0.3 * random.normal();
  const duration = 0.6 + 1.3 * random.uniform() * random.uniform();
  const [amplitude, slowing, phase] = [random.between(12, 32), random.between(0, 0.8), random.uniform()];
  const valueAt = (time: number): number => {
    const cycles = phase + hz * time + (slowing / 2) * time * (1 - time / duration);
    return amplitude * Math.sin((Math.PI * time) / duration) ** 0.8 * Math.sin(2 * Math.PI * cycles);
  };
  const gainOn = spread(fast ? FAST_SPINDLE : FRONTAL, random);
  return { kind: 'spindle', onset, duration, plainnessUv: amplitude * Math.sqrt(duration), valueAt, gainOn };
}

/** Real spindles run without a break from the clearest down to those lost in the background. */
export function spindleOfAnySize(onset: number, random: Random): Waveform {
  const { plainnessUv = 0, valueAt, ...burst } = spindle(onset, random);
  const scale = Math.min(1.25, 0.52 * Math.exp(0.4 * random.normal()));
  return { ...burst, plainnessUv: scale * plainnessUv, valueAt: (time) => scale * valueAt(time) };
}

/** Two tones that beat, at the edge of alpha or in the sigma band: too brief or too ragged to be sure of. */
export function doubtfulBurst(onset: number, random: Random): Waveform {
  const [hz, apartHz, phase] = [random.between(10, 14), random.between(1.5, 3), random.uniform()];
  const [duration, amplitude] = [random.between(0.35, 0.9), random.between(7, 17)];
  const valueAt = (time: number): number => {
    const tones = Math.sin(2 * Math.PI * hz * time) + 0.5 * Math.sin(2 * Math.PI * ((hz + apartHz) * time + phase));
    return amplitude * Math.sin((Math.PI * time) / duration) ** 0.8 * tones;
  };
  const plainnessUv = 0.8 * amplitude * Math.sqrt(duration);
  return { kind: 'doubtful burst', onset, duration, plainnessUv, valueAt, gainOn: spread(FRONTAL, random) };
}

/** A sharp trough, then a broader peak. Alone in N2 it is a K-complex. */
export function slowWave(onset: number, random: Random): Waveform {
  const [duration, depth] = [random.between(1.1, 1.7), random.between(60, 115)];
  const valueAt = (time: number): number =>
    depth * (0.7 * bump(time / duration, 0.3, 1) - bump(time / duration, 0, 0.5));
  return { kind: 'slow wave', onset, duration, valueAt, gainOn: spread(FRONTAL, random) };
}

/** The eyes move together, so their two channels swing in opposite directions. */
export function eyeMovement(onset: number, random: Random): Waveform {
  const size = random.between(50, 130) * (random.uniform() < 0.5 ? -1 : 1);
  const valueAt = (time: number): number => size * (Math.exp(-time / 0.4) - Math.exp(-time / 0.05));
  return { kind: 'eye movement', onset, duration: 2.5, valueAt, gainOn: ({ site, side }) => EYES[site] * side };
}

export function muscleBurst(onset: number, random: Random): Waveform {
  const [duration, size] = [random.between(1.5, 4), random.between(25, 50)];
  const hiss = makeHiss(random);
  const valueAt = (time: number): number => size * bump(time, 0, duration) ** 0.3 * hiss(time);
  return { kind: 'muscle', onset, duration, valueAt, gainOn: spread(MUSCLE, random) };
}

/** A few seconds of waking alpha, with a little muscle. */
export function arousal(onset: number, duration: number, random: Random): Waveform {
  const [hz, hiss] = [random.between(8.3, 9.3), makeHiss(random)];
  const valueAt = (time: number): number =>
    bump(time, 0, duration) ** 0.3 *
    ((15 + 4 * Math.sin(4 * time)) * Math.sin(2 * Math.PI * hz * time) + 2.5 * hiss(time));
  const gainOn = ({ site }: Electrode): number => WAKING[site];
  return { kind: 'arousal', onset, duration, valueAt, gainOn };
}

export function movement(onset: number, random: Random): Waveform {
  const [duration, swayHz] = [random.between(4, 8), random.between(0.4, 0.9)];
  const hiss = makeHiss(random);
  const valueAt = (time: number): number =>
    bump(time, 0, duration) * (330 * Math.sin(2 * Math.PI * swayHz * time) + 70 * hiss(time));
  return { kind: 'movement', onset, duration, valueAt, gainOn: spread(MUSCLE, random) };
}

/** One central electrode loses contact for an instant. */
export function electrodePop(onset: number, random: Random): Waveform {
  const [size, loose] = [random.between(200, 400), random.uniform() < 0.5 ? -1 : 1];
  const gainOn = ({ site, side }: Electrode): number => (site === 'central' && side === loose ? 1 : 0);
  return { kind: 'pop', onset, duration: 1.5, valueAt: (time) => size * Math.exp(-time / 0.25), gainOn };
}

/** The labels are for the right, so it is the left that loses a spindle when one keeps to a hemisphere. */
function spread(field: Field, random: Random): Waveform['gainOn'] {
  const lean = random.between(-0.2, 0.2);
  return ({ site, side }) => field[site] * (1 + lean * (side < 0 ? -2.5 : side));
}

function bump(at: number, from: number, to: number): number {
  return at <= from || at >= to ? 0 : Math.sin((Math.PI * (at - from)) / (to - from)) ** 2;
}

/** Unit noise from 18 to 48 Hz, as a sum of tones so that it is the same at every sampling rate. */
function makeHiss(random: Random): (time: number) => number {
  const tones = Array.from({ length: 32 }, () => ({ hz: random.between(18, 48), phase: random.uniform() }));
  return (time) => tones.reduce((sum, { hz, phase }) => sum + Math.sin(2 * Math.PI * (hz * time + phase)), 0) / 4;
}
