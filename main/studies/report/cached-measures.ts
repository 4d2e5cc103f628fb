// The preview, signing and Cohort share these, so a channel's signal is read again only after the channel has changed.
import type { NamedStages } from '../../../core/model/staging.ts';
import type { MeasuredSet } from '../../../core/report/night-summary.ts';
import { planSignalMeasures, type SignalMeasures } from '../../../core/report/signal-measures.ts';
import { computeDigest } from '../../storage/export/export-manifest.ts';
import type { StudyStore } from '../store.ts';

/** In the order of `measured`. */
export async function readSignalMeasure<Name extends keyof SignalMeasures>(
  cached: StudyStore['cached'],
  name: Name,
  measured: readonly MeasuredSet[],
  stages: NamedStages,
): Promise<SignalMeasures[Name][]> {
  const values: SignalMeasures[Name][] = [];
  for (const result of measured) {
    const { inputs, compute } = planSignalMeasures(result, stages)[name];
    const entry = { key: `${name} ${result.set.channel}`, stamp: computeDigest(JSON.stringify(inputs)) };
    values.push(await cached(entry, compute));
  }
  return values;
}

export async function readSignalMeasures(
  { cached }: StudyStore,
  measured: readonly MeasuredSet[],
  stages: NamedStages,
): Promise<SignalMeasures[]> {
  const all: SignalMeasures[] = [];
  // Channel by channel, while its samples are still in memory.
  for (const result of measured) {
    const [slowOscillations] = await readSignalMeasure(cached, 'slowOscillations', [result], stages);
    const [rhythms] = await readSignalMeasure(cached, 'rhythms', [result], stages);
    const [spectrum] = await readSignalMeasure(cached, 'spectrum', [result], stages);
    all.push({ slowOscillations, rhythms, spectrum });
  }
  return all;
}
