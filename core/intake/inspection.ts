import type { LabelledEvent } from '../model/events.ts';
import { digitalScale, storedValues, type ChannelInfo, type Recording } from '../model/recording.ts';
import { totalSeconds } from '../model/spans.ts';
import { stageSeconds, type Stage } from '../model/stages.ts';
import type { Annotations } from '../formats/reading/annotations.ts';
import { clockText, isoDate } from '../text/clock.ts';
import { roundTime } from '../formats/reading/numbers.ts';
import { ownStages, withoutQuestions } from './place.ts';

interface SignalSummary extends Pick<ChannelInfo, 'name' | 'label' | 'rateHz' | 'unit' | 'samples'> {
  /** In the header's unit; null where it gives no scale. `sd` divides by n. */
  mean: number | null;
  sd: number | null;
}

/** All that `inspect` says of a file. */
export interface Inspection {
  kind: 'recording' | 'annotations';
  format: string;
  start: string | null;
  recordedSeconds: number;
  gaps: number;
  signals: SignalSummary[];
  stageSeconds: Record<Stage, number>;
  events: LabelledEvent[];
  warnings: string[];
}

export function inspectAnnotations({ format, start, hypnogram, events, warnings }: Annotations): Inspection {
  const seconds = stageSeconds(hypnogram);
  for (const stage of Object.keys(seconds) as Stage[]) seconds[stage] = roundTime(seconds[stage]);
  const open =
    start?.days.length === 2
      ? [`Its date is ${start.days.map(isoDate).join(' or ')}; the recording's date will settle it.`]
      : [];
  const signalless = { recordedSeconds: 0, gaps: 0, signals: [] };
  return {
    kind: 'annotations',
    format,
    start: clockText(start),
    ...signalless,
    stageSeconds: seconds,
    events,
    warnings: [...warnings, ...open],
  };
}

export function inspectRecording(recording: Recording, own: Annotations): Inspection {
  const { info } = recording;
  return {
    ...inspectAnnotations(own),
    kind: 'recording',
    recordedSeconds: roundTime(totalSeconds(info.segments)),
    gaps: info.segments.length - 1,
    signals: summariseSignals(recording),
    warnings: [...info.warnings, ...ownStages(withoutQuestions(own), info).warnings],
  };
}

const SAMPLES_A_STEP = 2 ** 20;

/** Goes through the night once, all channels in step. Sums are taken about the first sample, for precision. */
function summariseSignals({ info: { channels }, readDigital }: Recording): SignalSummary[] {
  const steps = Math.ceil(channels.reduce((sum, channel) => sum + channel.samples, 0) / SAMPLES_A_STEP);
  const sums = channels.map((channel, i) => ({
    origin: (channel.usable && storedValues(channel, readDigital(i, 0, 1))[0]) || 0,
    sum: 0,
    squares: 0,
  }));
  for (let step = 0; step < steps; step++) {
    channels.forEach(({ samples }, i) => {
      const [from, to] = [step, step + 1].map((edge) => Math.round((samples * edge) / steps));
      addSamples(sums[i], storedValues(channels[i], readDigital(i, from, to - from)));
    });
  }
  return channels.map((channel, i) => {
    const { name, label, rateHz, unit, samples, usable } = channel;
    const { gain, offset } = digitalScale(channel);
    const shift = sums[i].sum / samples;
    const mean = usable ? (sums[i].origin + shift) * gain + offset : null;
    const sd = usable ? Math.sqrt(Math.max(sums[i].squares / samples - shift ** 2, 0)) * Math.abs(gain) : null;
    return { name, label, rateHz, unit, samples, mean, sd };
  });
}

function addSamples(
  totals: { origin: number; sum: number; squares: number },
  samples: Int32Array | Float32Array,
): void {
  const { origin } = totals;
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < samples.length; i++) {
    const value = samples[i] - origin;
    sum += value;
    squares += value * value;
  }
  totals.sum += sum;
  totals.squares += squares;
}
