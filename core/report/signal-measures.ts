// The figures that take reading all of a channel's counted time, and so are worth keeping.
import { countStageRhythms, type StageRhythms } from '../measures/rhythm.ts';
import { summariseSlowOscillations, type ChannelSlowOscillations } from '../measures/slow-oscillations.ts';
import type { NamedStages } from '../model/staging.ts';
import { searchedBand } from '../review/resolve-set.ts';
import type { Missing, SleepSpectrum } from './model.ts';
import type { MeasuredSet } from './night-summary.ts';
import { sleepSpectrum } from './sleep-spectrum.ts';

export interface SignalMeasures {
  slowOscillations: ChannelSlowOscillations;
  rhythms: StageRhythms;
  spectrum: SleepSpectrum | Missing;
}

/** `inputs` are all that the value depends on, besides the channel's signal. */
type Plan = { [Name in keyof SignalMeasures]: { inputs: unknown[]; compute(): SignalMeasures[Name] } };

export function planSignalMeasures(result: MeasuredSet, stages: NamedStages): Plan {
  const { set, signal } = result;
  const { searched, detection } = set;
  const spindles = result.spindles.map(({ onset, duration, measures }) => [onset, duration, measures]);
  return {
    slowOscillations: {
      inputs: [searched, stages, detection?.settings, spindles],
      compute: () => summariseSlowOscillations(result, stages),
    },
    rhythms: { inputs: [searched, stages, detection], compute: () => countStageRhythms(result, stages) },
    spectrum: {
      inputs: [searched, stages, searchedBand(set)],
      compute: () => sleepSpectrum(signal, searched, stages, searchedBand(set)),
    },
  };
}

export function measureSignal(result: MeasuredSet, stages: NamedStages): SignalMeasures {
  const { slowOscillations, rhythms, spectrum } = planSignalMeasures(result, stages);
  return { slowOscillations: slowOscillations.compute(), rhythms: rhythms.compute(), spectrum: spectrum.compute() };
}
