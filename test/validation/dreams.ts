// The DREAMS excerpts, and the protocol by which a detector is compared with their scorers.
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { openSignal, type Signal } from '../../core/model/signal.ts';
import { intersectSpans, type Span } from '../../core/model/spans.ts';
import type { Detection } from '../../core/model/spindle.ts';
import { spansInStages, type Hypnogram } from '../../core/model/stages.ts';
import { countMatches, type Counts } from '../../core/scoring/agreement.ts';
import { matchScorings } from '../../core/scoring/comparison.ts';
import { buildConsensus } from '../../core/scoring/consensus.ts';
import type { Scoring } from '../../core/scoring/scoring.ts';
import { defaultDerivation } from '../../core/channels/derivations.ts';
import { openRecording } from '../../main/storage/files/read.ts';
import { readScoringFiles } from '../../main/studies/import/scoring-files.ts';
import { signalFromSamples } from '../support/signals.ts';

/** Scorer 1 stopped near 1,000 s. */
export const BOTH_SCORED: Span = { start: 0, end: 990 };

export interface Excerpt {
  name: string;
  signal: Signal;
  hypnogram: Hypnogram;
  /** Scorer 1's, then scorer 2's where there are any. */
  scorers: Scoring[];
}

/** The first EEG channel of a file, in memory. */
export function readSignal(file: string): Signal {
  const recording = openRecording(file);
  const { name, rateHz, segments, read } = openSignal(recording, defaultDerivation(recording.info));
  const samples = read(0, Math.round(segments.at(-1)!.end * rateHz));
  recording.close();
  return signalFromSamples(name, rateHz, samples);
}

/** Each NAME.edf in the folder, with its Hypnogram_NAME.txt and Visual_scoring*_NAME.txt. */
export async function readExcerpts(folder: string): Promise<Excerpt[]> {
  const files = readdirSync(folder).sort();
  const excerpts: Excerpt[] = [];
  for (const name of files.filter((file) => file.endsWith('.edf')).map((file) => path.basename(file, '.edf'))) {
    const file = path.join(folder, `${name}.edf`);
    const scorings = files.filter((each) => each.startsWith('Visual_scoring') && each.endsWith(`_${name}.txt`));
    const recording = openRecording(file);
    const { hypnogram, labelSets } = await readScoringFiles(recording, {
      hypnogram: { path: path.join(folder, `Hypnogram_${name}.txt`) },
      labels: scorings.map((each) => ({ path: path.join(folder, each) })),
    });
    recording.close();
    const scorers = labelSets.map(({ labels, scoredSpans }) => ({ spindles: labels, searched: scoredSpans }));
    excerpts.push({ name, signal: readSignal(file), hypnogram, scorers });
  }
  return excerpts;
}

/** The union of the scorers' labels, in N2 and N3 within `span`. */
export function referenceOf({ scorers, hypnogram }: Excerpt, span = BOTH_SCORED): Scoring {
  const searched = intersectSpans(spansInStages(hypnogram, ['N2', 'N3']), [span]);
  return { spindles: buildConsensus(scorers, 'union').spindles, searched };
}

/** A label in time that the detector marked as artifact counts as a miss. */
export function countsAt(reference: Scoring, candidates: readonly Detection[], sensitivity: number): Counts {
  const spindles = candidates.filter(({ minSensitivity }) => minSensitivity <= sensitivity);
  return countMatches(matchScorings(reference, { spindles, searched: reference.searched }));
}
