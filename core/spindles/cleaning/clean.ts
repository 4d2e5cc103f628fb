// Takes out of a chunk what is steady and not the brain's. It is done chunk by chunk, since both the heartbeat's shape
// and the interference change when the patient turns over.
import type { Span } from '../../model/spans.ts';
import type { Samples, Source } from '../../signal/samples.ts';
import { copyFloats } from '../../scratch.ts';
import { difference } from '../../signal/vectors.ts';
import { analysisSamples } from '../chunks.ts';
import { subtractBeats, type Heartbeat } from './beat-shape.ts';
import { findBeats, refineBeats } from './beats.ts';
import { fineSpectrum, type FineSpectrum } from './fine-spectrum.ts';
import { findPulse } from './pulse.ts';
import { findLines, subtractTone, type Tone } from './tones.ts';

export interface Disturbances {
  /** `faint` if there is a pulse whose beats could not be placed, and so were left in. */
  heartbeat: Heartbeat | 'faint' | null;
  tones: Tone[];
}

export interface Cleaned {
  /** The very samples that were given, if nothing was removed. */
  samples: Samples;
  disturbances: Disturbances;
}

/** Beats may have a second shape: ectopic ones, or all of them after a turn in bed. */
const BEAT_SHAPES = 2;

/** `samples` are a chunk's, on the analysis grid. They are not changed. */
export function cleanChunk(samples: Samples): Cleaned {
  let [beatless, eeg] = [samples.values, withoutTones(samples.values)];
  let heartbeat: Disturbances['heartbeat'] = null;
  for (let round = 0; round < BEAT_SHAPES; round++) {
    const pulse = eeg.spectrum && findPulse(eeg.slope, eeg.spectrum.usual);
    const beats = pulse && findBeats(pulse);
    if (!beats) {
      if (pulse?.period) heartbeat ??= 'faint';
      break;
    }
    const placed = refineBeats(eeg.values, beats);
    beatless = copyFloats(beatless);
    const removed = subtractBeats(beatless, placed);
    heartbeat ??= removed;
    // A very regular heart makes lines of its own, so the tones are sought afresh once it is gone.
    eeg = withoutTones(beatless);
  }
  const { values, tones } = eeg;
  return { samples: values === samples.values ? samples : { ...samples, values }, disturbances: { heartbeat, tones } };
}

interface Toneless {
  values: Float32Array;
  slope: Float32Array;
  spectrum: FineSpectrum | null;
  tones: Tone[];
}

/** A strong tone hides a weaker one, and what is left of it where it wavers. */
const TONE_ROUNDS = 2;

function withoutTones(values: Float32Array, found: Tone[] = [], round = 0): Toneless {
  const slope = difference(values);
  const spectrum = fineSpectrum(slope);
  const lines = spectrum && round < TONE_ROUNDS ? findLines(spectrum) : [];
  const rest = lines.length > 0 ? copyFloats(values) : values;
  const tones = lines.flatMap((hz) => subtractTone(rest, hz) ?? []);
  return tones.length > 0
    ? withoutTones(rest, [...found, ...tones], round + 1)
    : { values, slope, spectrum, tones: found };
}

/** A chunk as the default detector searches it, and as events are measured on it. `clean` is the run's setting. */
export function cleanedSamples(signal: Source, chunk: Span, clean = true): Samples {
  const samples = analysisSamples(signal, chunk);
  return clean ? cleanChunk(samples).samples : samples;
}
