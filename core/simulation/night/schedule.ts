import { byOnset } from '../../model/events.ts';
import type { Hypnogram, Stage, StageSpan } from '../../model/stages.ts';
import type { Random } from '../../random.ts';
import { electrodePop, eyeMovement, movement, muscleBurst, slowWave, spindle, type Waveform } from './waveforms.ts';

type Source = (onset: number, random: Random) => Waveform[];

const alone =
  (make: (onset: number, random: Random) => Waveform): Source =>
  (onset, random) => [make(onset, random)];

/** The spindle rides the wave's rise to its peak, as coupled spindles do. */
const coupled: Source = (onset, random) => {
  const [wave, burst] = [slowWave(onset, random), spindle(onset, random)];
  const peak = onset + wave.duration * (0.62 + 0.08 * random.normal());
  return [wave, { ...burst, onset: Math.max(onset, peak - burst.duration / 2) }];
};

/** How often a minute each thing happens, in each stage. */
const RATES: [Source, Partial<Record<Stage, number>>][] = [
  [alone(spindle), { N2: 2.6, N3: 0.4 }],
  [coupled, { N2: 0.9, N3: 1.4 }],
  [alone(slowWave), { N2: 1, N3: 60 }],
  [alone(eyeMovement), { W: 9, N1: 1, R: 22 }],
  [alone(muscleBurst), { W: 1, N1: 0.3, N2: 0.06, N3: 0.02, R: 0.06 }],
  [alone(movement), { W: 0.4, N1: 0.1, N2: 0.02 }],
  [alone(electrodePop), { W: 0.04, N1: 0.04, N2: 0.04, N3: 0.04, R: 0.04 }],
];

/** Everything that happens in the night, in order. Things happen one at a time, so the true spindles never overlap. */
export function scheduleWaveforms(hypnogram: Hypnogram, random: Random): Waveform[] {
  return hypnogram.flatMap((run) => scheduleRun(run, random)).sort(byOnset);
}

function scheduleRun({ start, end, stage }: StageSpan, random: Random): Waveform[] {
  const waveforms: Waveform[] = [];
  for (let time = start; ;) {
    const [next] = RATES.map(([source, rates]) => ({
      source,
      wait: (-60 * Math.log(random.uniform())) / (rates[stage] ?? 0),
    })).sort((a, b) => a.wait - b.wait);
    const made = next.source(time + next.wait, random);
    time = Math.max(...made.map(({ onset, duration }) => onset + duration));
    if (time > end) return waveforms;
    waveforms.push(...made);
  }
}
