// The frequency's error and the rhythm share, on real EEG.
import { extent, mean, range } from 'd3-array';
import { toSpan } from '../../core/model/events.ts';
import { intersectSpans, mergeSpans, subtractSpans } from '../../core/model/spans.ts';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { spansInStages, type Stage } from '../../core/model/stages.ts';
import { Random } from '../../core/random.ts';
import { matchEvents } from '../../core/scoring/matching.ts';
import { detectChannel } from '../../core/spindles/detect-channel.ts';
import { countRhythms, mayBeChance, rhythmShare } from '../../core/spindles/rhythm-share.ts';
import { formatNumber, formatPercent } from '../../core/text/numbers.ts';
import { printTable } from '../../main/cli/output.ts';
import { altered, spindlesIn } from '../support/detection.ts';
import { DISTURBANCES } from '../support/disturbances.ts';
import { colouredNoise } from '../support/noise.ts';
import { signalFromSamples, spindleWave } from '../support/signals.ts';
import type { StagedNight } from './staged-nights.ts';

type Night = Pick<StagedNight, 'signal' | 'hypnogram'>;

const APART_SECONDS = 7;

/** Spindles of known frequency are added to each night, found, and measured. */
export async function printFrequencyErrors(nights: Night[]): Promise<void> {
  const random = new Random(1);
  const errors: { hz: number; error: number }[] = [];
  for (const { signal } of nights) {
    const added = range(3, signal.segments[0].end + APART_SECONDS, APART_SECONDS).map((onset) => ({
      onset,
      duration: random.between(0.7, 2),
      hz: random.between(11, 16),
      amplitude: 18,
    }));
    const waves = added.map(spindleWave);
    const found = await spindlesIn(
      altered(signal, (value, time) => value + waves[Math.floor(time / APART_SECONDS)](time)),
    );
    // Where the night has a spindle of its own, the truth is not known.
    const own = mergeSpans((await spindlesIn(signal)).map(toSpan));
    const alone = added.filter((each) => intersectSpans([toSpan(each)], own).length === 0);
    for (const { reference, candidate } of matchEvents(alone, found).pairs)
      errors.push({ hz: reference.hz, error: candidate.measures.frequencyHz! - reference.hz });
  }
  console.log('\nThe error of the frequency, in added spindles');
  const bands = [
    [11, 16],
    [11, 12],
    [12, 14],
    [14, 16],
  ];
  printTable(
    ['Hz', 'Spindles', 'Mean error', 'Bias'],
    bands.map(([low, high]) => {
      const own = errors.filter(({ hz }) => hz >= low && hz < high).map(({ error }) => error);
      return [`${low} to ${high}`, own.length, formatNumber(mean(own.map(Math.abs)), 3), formatNumber(mean(own), 3)];
    }),
  );
}

async function countInStage({ signal, hypnogram }: Night, stage: Stage) {
  const { artifacts } = await detectChannel(
    signal,
    hypnogram,
    { ...DEFAULT_SETTINGS, stages: [stage] },
    { keptOnly: true },
  );
  return countRhythms(signal, [subtractSpans(spansInStages(hypnogram, [stage]), artifacts)], DEFAULT_SETTINGS)[0];
}

export async function printRhythmShares(nights: Night[]): Promise<void> {
  const noise = [0, 1, 2, 3].map((exponent): Night => ({
    signal: signalFromSamples('noise', 200, colouredNoise({ seconds: 7200, exponent, seed: exponent + 1 })),
    hypnogram: [{ start: 0, end: 7200, stage: 'N2' }],
  }));
  const tense = nights.map((night) => ({ ...night, signal: DISTURBANCES['Muscle tone, 8 µV'](night.signal) }));
  const cases: [string, Night[], Stage][] = [
    ['Noise', noise, 'N2'],
    ['Wake', nights, 'W'],
    ['N2', nights, 'N2'],
    ['N2 with muscle tone', tense, 'N2'],
    ['N3', nights, 'N3'],
  ];
  const rows = [];
  for (const [name, some, stage] of cases) {
    const counts = await Promise.all(some.map((night) => countInStage(night, stage)));
    const shares = counts.flatMap((count) => rhythmShare(count) ?? []);
    const [lowest, highest] = extent(shares).map((share) => formatPercent(share ?? NaN));
    rows.push([name, shares.length, `${lowest} to ${highest}`, counts.filter(mayBeChance).length]);
  }
  console.log('\nThe rhythm share');
  printTable(['EEG', 'Recordings', 'Share', 'Cautioned'], rows);
}
