import { lineUp, type LinedUp } from '../../../core/intake/line-up.ts';
import { InputError } from '../../../core/model/input-error.ts';
import type { ReadOptions } from '../../../core/model/read-options.ts';
import type { RecordingInfo } from '../../../core/model/recording.ts';
import { intersectSpans } from '../../../core/model/spans.ts';
import { spansInStages, type Hypnogram } from '../../../core/model/stages.ts';
import type { Agreement } from '../../../core/scoring/agreement.ts';
import { compareAllPairs, compareScorings, type Comparison } from '../../../core/scoring/comparison.ts';
import { buildConsensus } from '../../../core/scoring/consensus.ts';
import { proposeScoredSpan } from '../../../core/scoring/scored-span.ts';
import { AGREEMENT_HEADS, agreementCells, edgeFigures } from '../../../core/scoring/wording.ts';
import { formatNumber } from '../../../core/text/numbers.ts';
import { readAnnotations } from '../../storage/files/read.ts';
import { withLooseStudy } from '../../studies/loose-study.ts';
import type { CompareFlags } from './flags.ts';
import { printTable } from '../output.ts';
import { toReadOptions } from '../options/read-options.ts';

export interface FileComparison extends Comparison {
  /** Every two of the files. */
  pairs: (Agreement & { reference: string; candidate: string; comparedSeconds: number })[];
  warnings: string[];
}

interface Night {
  info?: RecordingInfo;
  hypnogram: Hypnogram;
  warnings: string[];
}

export async function compareFiles(
  references: string[],
  candidate: string,
  flags: CompareFlags,
): Promise<FileComparison> {
  const options = toReadOptions(flags);
  const files = await Promise.all([...references, candidate].map((file) => readAnnotations(file, options)));
  const { info, hypnogram, warnings } = await readNight(flags, options);
  if (flags.stages && hypnogram.length === 0)
    throw new InputError({ cause: '--stages needs the stages of the night.', remedy: 'Add --hypnogram.' });
  const limits = [flags.span, flags.stages && spansInStages(hypnogram, flags.stages)].filter((spans) => !!spans);
  const sets = lineUp(files, info, flags.channel).map((set) => ({
    ...set,
    searched: limits.reduce(intersectSpans, [...set.searched]),
  }));
  const scorers = sets.slice(0, -1);
  return {
    ...compareScorings(buildConsensus(scorers, flags.consensus), sets[scorers.length], hypnogram, flags.minOverlap),
    pairs: compareAllPairs(sets, flags.minOverlap).map((pair) => ({
      ...pair,
      reference: pair.reference.fileName,
      candidate: pair.candidate.fileName,
    })),
    warnings: [
      ...warnings,
      ...sets.flatMap((set) => set.warnings),
      ...(flags.span ? [] : scorers.flatMap((set) => spanAdvice(set, hypnogram))),
    ],
  };
}

async function readNight({ recording, hypnogram }: CompareFlags, reading: ReadOptions): Promise<Night> {
  if (!recording) return hypnogram ? readAnnotations(hypnogram, reading) : { hypnogram: [], warnings: [] };
  const files = { path: recording, name: recording, hypnogram: hypnogram ?? null, labels: [], reading, channels: {} };
  const {
    info,
    hypnogram: stages,
    hypnogramWarnings = [],
  } = await withLooseStudy(files, async (store) => store.load());
  return { info, hypnogram: stages, warnings: hypnogramWarnings };
}

function spanAdvice(set: LinedUp, hypnogram: Hypnogram): string[] {
  const proposal = set.statesScoredTime ? null : proposeScoredSpan(set, hypnogram);
  if (!proposal) return [];
  const { start, end } = proposal;
  return [
    `${set.fileName}: It has labels only from ${start} to ${end} s. If the rest was not scored, add --span ${start}-${end}.`,
  ];
}

export function printComparison(result: FileComparison): void {
  const stages = result.byStage.map((row) => [row.stage, ...agreementCells(row)]);
  printTable(['', ...AGREEMENT_HEADS], [['All', ...agreementCells(result)], ...stages]);
  console.log('Misses are only in the reference, extras only in the candidate. Brackets hold 95% intervals.');
  printTable(['Edges', 'Value'], edgeFigures(result));
  const tenths = result.f1ByOverlap.filter((_, i) => i % 2 === 1);
  printTable(
    ['Overlap', ...tenths.map(({ minOverlap }) => formatNumber(minOverlap, 1))],
    [['F1', ...tenths.map(({ f1 }) => formatNumber(f1, 2))]],
  );
  if (result.pairs.length === 1) return;
  printTable(
    ['Reference', 'Candidate', ...AGREEMENT_HEADS],
    result.pairs.map((pair) => [pair.reference, pair.candidate, ...agreementCells(pair)]),
  );
}
