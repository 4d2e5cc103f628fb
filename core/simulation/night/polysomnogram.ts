// The rest of a polysomnogram: breathing with a few apneas, the heart and a leg, and the events that a laboratory scores.
import { byOnset, toSpan, type LabelledEvent, type Timed } from '../../model/events.ts';
import { firstEndingAfter, mergeSpans, spanAt, type Span } from '../../model/spans.ts';
import { spansInStages, type Hypnogram } from '../../model/stages.ts';
import type { Random } from '../../random.ts';
import { arousal, type Waveform } from './waveforms.ts';

export interface BodySignal {
  label: string;
  unit: string;
  rateHz: number;
  range: [low: number, high: number];
  valueAt(time: number): number;
}

export interface Polysomnogram {
  events: LabelledEvent[];
  /** What the arousals add to the EEG and the chin. */
  waveforms: Waveform[];
  signals: BodySignal[];
}

const MEAN_SECONDS_APART = 330;
const BREATH_SECONDS = 4.2;
/** Blood takes this long from the lungs to the finger. */
const CIRCULATION_SECONDS = 15;

/** `spindles` are all that look like one. No arousal touches them, so the night's spindles stay as they are. */
export function simulatePolysomnogram(hypnogram: Hypnogram, spindles: readonly Timed[], random: Random): Polysomnogram {
  const taken = mergeSpans(spindles.map(toSpan));
  const [apneas, arousals, kicks]: Span[][] = [[], [], []];
  for (const { start, end } of spansInStages(hypnogram, ['N1', 'N2', 'R'])) {
    const wait = (): number => 90 - (MEAN_SECONDS_APART - 90) * Math.log(random.uniform());
    for (let time = start + wait(); time < end - 60; time += wait()) {
      const [cause, length] = [random.uniform(), Math.round(random.between(3.5, 8))];
      const onset = findRoom(taken, Math.round(time), length);
      if (onset > time + 30) continue;
      arousals.push({ start: onset, end: onset + length });
      if (cause < 0.6) apneas.push({ start: onset - Math.round(random.between(12, 26)), end: onset });
      else if (cause < 0.8) kicks.push({ start: onset - 1, end: onset + 1 });
    }
  }
  const dips = apneas.map(({ start, end }) => ({ start: start + CIRCULATION_SECONDS, end: end + CIRCULATION_SECONDS }));
  const label = (spans: Span[], name: string, channel: string): LabelledEvent[] =>
    spans.map(({ start, end }) => ({ onset: start, duration: end - start, label: `Simulated ${name}`, channel }));
  return {
    events: [
      ...label(arousals, 'arousal', 'C4-M1'),
      ...label(apneas, 'obstructive apnea', 'Airflow'),
      ...label(dips, 'desaturation', 'SpO2'),
      ...label(kicks, 'leg movement', 'EMG Leg'),
    ].sort(byOnset),
    waveforms: arousals.map(({ start, end }) => arousal(start, end - start, random)),
    signals: listSignals(apneas, dips, kicks),
  };
}

function findRoom(taken: readonly Span[], from: number, length: number): number {
  const next = firstEndingAfter(taken, from - 1);
  return next && next.start < from + length + 1 ? findRoom(taken, Math.ceil(next.end) + 2, length) : from;
}

function listSignals(apneas: Span[], dips: Span[], kicks: Span[]): BodySignal[] {
  const breath = (time: number, lag = 0): number =>
    (1 + 0.1 * Math.sin(time / 13)) * Math.sin((2 * Math.PI * time) / BREATH_SECONDS + 0.6 * Math.sin(time / 17) - lag);
  const blocked = (time: number): number => {
    const apnea = spanAt(apneas, time);
    return apnea ? Math.min(1, time - apnea.start, apnea.end - time) : 0;
  };
  const recoveries = dips.map(({ start, end }) => ({ start, end: end + 10, nadir: end }));
  const saturation = (time: number): number => {
    const dip = spanAt(recoveries, time);
    const depth = dip ? Math.min((time - dip.start) / (dip.nadir - dip.start), (dip.end - time) / 10) : 0;
    return Math.round(96 + 0.6 * Math.sin(time / 300) - depth * (dip ? (dip.nadir - dip.start) / 3.5 : 0));
  };
  const breathing = (label: string, valueAt: BodySignal['valueAt']): BodySignal => {
    return { label, unit: 'mV', rateHz: 16, range: [-2, 2], valueAt };
  };
  return [
    { label: 'ECG', unit: 'mV', rateHz: 128, range: [-2, 2], valueAt: heartbeat },
    {
      label: 'EMG Leg',
      unit: 'uV',
      rateHz: 128,
      range: [-200, 200],
      valueAt: (time) => hiss(time) * (spanAt(kicks, time) ? 45 : 2),
    },
    breathing('Airflow', (time) => breath(time) * (1 - 0.95 * blocked(time))),
    breathing('Thorax', (time) => breath(time, 1.5) * (1 - 0.5 * blocked(time))),
    // Against a closed airway, the belly moves opposite to the chest.
    breathing('Abdomen', (time) => breath(time, 1.5) * (1 - 1.6 * blocked(time))),
    { label: 'SpO2', unit: '%', rateHz: 1, range: [0, 100], valueAt: saturation },
  ];
}

function heartbeat(time: number): number {
  const phase = (time + 0.03 * Math.sin((2 * Math.PI * time) / BREATH_SECONDS) + 0.4 * Math.sin(time / 40)) % 1;
  const wave = (at: number, width: number): number =>
    Math.abs(phase - at) < 3 * width ? Math.exp(-(((phase - at) / width) ** 2)) : 0;
  return 0.1 * wave(0.15, 0.03) + wave(0.3, 0.014) - 0.25 * wave(0.33, 0.012) + 0.25 * wave(0.56, 0.055);
}

/** From −1 to 1. It is a hash of the time, so that any stretch can be made alone. */
function hiss(time: number): number {
  const mixed = Math.imul(Math.round(time * 1024) ^ 0x5bd1e995, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) / 2 ** 31;
}
