import { bisector } from 'd3-array';
import { byOnset, toSpan, type LabelledEvent, type Timed } from '../../model/events.ts';
import type { ChannelInfo, Recording } from '../../model/recording.ts';
import type { Artifact } from '../../model/spindle.ts';
import type { Hypnogram } from '../../model/stages.ts';
import { Random } from '../../random.ts';
import { Background } from './background.ts';
import { simulateHypnogram } from './cycles.ts';
import { ELECTRODES, type Electrode } from './electrodes.ts';
import { simulatePolysomnogram, type BodySignal } from './polysomnogram.ts';
import { scheduleWaveforms } from './schedule.ts';
import { simulateScorer, USUAL_THRESHOLD_UV } from './scorer.ts';
import type { Waveform } from './waveforms.ts';

export interface NightOptions {
  seed: number;
  seconds: number;
  /** 100 or more, so that muscle noise is not folded into the sigma band. */
  rateHz: number;
  /** From 1 to 20. The first is C4-M1, and the first six are EEG. */
  channels: number;
  /** Adds faint spindles and doubtful bursts, and a scorer who errs. Without it every spindle is plain, and labelled. */
  lifelike: boolean;
  /** Adds breathing, oxygen, the heart and a leg, and scored arousals, apneas and the like. The spindles stay the same. */
  polysomnogram: boolean;
  /** The higher, the fewer spindles that scorer marks. */
  scorerThresholdUv: number;
}

const USUAL_NIGHT: NightOptions = {
  seed: 1,
  seconds: 6 * 3600,
  rateHz: 128,
  channels: 8,
  lifelike: false,
  polysomnogram: false,
  scorerThresholdUv: USUAL_THRESHOLD_UV,
};

export interface SimulatedNight {
  /** Samples are made as they are read, so a night of any length takes little memory. */
  recording: Recording;
  hypnogram: Hypnogram;
  /** The true spindles, named on the first channel though all EEG channels carry them. */
  spindles: LabelledEvent[];
  /** What a laboratory would hand over: the simulated scorer's marks on a lifelike night, or else the true spindles. */
  labels: LabelledEvent[];
  /** What the laboratory's own system would have scored. */
  events: LabelledEvent[];
  /** Those that reach the first channel. */
  artifacts: Artifact[];
}

const DIGITAL_MAX = 32_767;
const PHYSICAL_MAX = 1000;
const LONGEST_WAVEFORM_SECONDS = 10;
const onsets = bisector((waveform: Waveform) => waveform.onset);

export function simulateNight(options: Partial<NightOptions> = {}): SimulatedNight {
  const { seed, seconds, rateHz, channels, lifelike, polysomnogram, scorerThresholdUv } = {
    ...USUAL_NIGHT,
    ...options,
  };
  const random = new Random(seed);
  const hypnogram = simulateHypnogram(seconds, random);
  const waveforms = scheduleWaveforms(hypnogram, lifelike, random);
  const spindleLike = waveforms.filter(({ plainnessUv }) => plainnessUv !== undefined);
  const body = polysomnogram ? simulatePolysomnogram(hypnogram, spindleLike, new Random(seed, -2)) : null;
  const drawn = body ? [...waveforms, ...body.waveforms].sort(byOnset) : waveforms;
  const background = new Background({ seed, rateHz, hypnogram });
  const electrodes = ELECTRODES.slice(0, channels);

  const readDigital = (channel: number, first: number, count: number): Int32Array => {
    if (body && channel >= electrodes.length)
      return readBodySignal(body.signals[channel - electrodes.length], first, count);
    const digital = new Int32Array(count);
    const size = background.blockSize;
    for (let from = first - (first % size); from < first + count; from += size) {
      const values = background.block(from / size, channel, electrodes[channel].site);
      addWaveforms(values, from, rateHz, drawn, electrodes[channel]);
      for (let k = Math.max(from, first); k < Math.min(from + size, first + count); k++)
        digital[k - first] = Math.round(Math.max(-1, Math.min(1, values[k - from] / PHYSICAL_MAX)) * DIGITAL_MAX);
    }
    return digital;
  };
  const info = {
    fileName: 'simulated-night.edf',
    start: '2026-01-15T23:00:00',
    segments: [{ start: 0, end: seconds }],
    channels: [
      ...electrodes.map(({ label }) =>
        channelInfo({ label, unit: 'uV', rateHz, range: [-PHYSICAL_MAX, PHYSICAL_MAX] }, seconds),
      ),
      ...(body?.signals ?? []).map((signal) => channelInfo(signal, seconds)),
    ],
    patient: { name: 'Simulated night', code: 'SAMPLE', birthDate: '', sex: '' },
    warnings: [],
  };
  const [first] = electrodes;
  const spindles = waveforms.filter(({ kind }) => kind === 'spindle');
  const marks = lifelike ? simulateScorer(waveforms, first, scorerThresholdUv, random) : spindles;
  return {
    recording: { info, readDigital },
    hypnogram,
    spindles: spindles.map((spindle) => toLabel(spindle, first)),
    labels: marks.map((mark) => toLabel(mark, first)),
    events: body?.events ?? [],
    artifacts: artifactsOn(first, waveforms),
  };
}

function addWaveforms(values: Float64Array, first: number, rateHz: number, all: Waveform[], on: Electrode): void {
  const end = first + values.length;
  const [earliest, latest] = [first / rateHz - LONGEST_WAVEFORM_SECONDS, end / rateHz];
  for (const { onset, duration, valueAt, gainOn } of all.slice(onsets.left(all, earliest), onsets.left(all, latest))) {
    const gain = gainOn(on);
    const stop = gain === 0 ? 0 : Math.min(end, Math.floor((onset + duration) * rateHz));
    for (let k = Math.max(first, Math.floor(onset * rateHz) + 1); k < stop; k++)
      values[k - first] += gain * valueAt(k / rateHz - onset);
  }
}

function toLabel(event: Timed, { label: channel }: Electrode): LabelledEvent {
  const [onset, duration] = [event.onset, event.duration].map((time) => Math.round(time * 1000) / 1000);
  return { onset, duration, label: 'Simulated spindle', channel };
}

function artifactsOn(electrode: Electrode, waveforms: Waveform[]): Artifact[] {
  return waveforms.flatMap(({ kind, gainOn, ...timed }) =>
    (kind === 'muscle' || kind === 'movement' || kind === 'pop') && gainOn(electrode) !== 0
      ? { ...toSpan(timed), kind }
      : [],
  );
}

function readBodySignal({ valueAt, rateHz, range: [low, high] }: BodySignal, first: number, count: number): Int32Array {
  const digital = new Int32Array(count);
  for (let i = 0; i < count; i++)
    digital[i] = Math.round((2 * ((valueAt((first + i) / rateHz) - low) / (high - low)) - 1) * DIGITAL_MAX);
  return digital;
}

function channelInfo({ label, unit, rateHz, range }: Omit<BodySignal, 'valueAt'>, seconds: number): ChannelInfo {
  return {
    name: label,
    label,
    unit,
    rateHz,
    samples: Math.round(seconds * rateHz),
    physicalMin: range[0],
    physicalMax: range[1],
    digitalMin: -DIGITAL_MAX,
    digitalMax: DIGITAL_MAX,
    microvoltsPerUnit: unit === 'uV' ? 1 : unit === 'mV' ? 1000 : null,
    usable: true,
  };
}
