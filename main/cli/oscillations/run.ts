import path from 'node:path';
import { InputError } from '../../../core/model/input-error.ts';
import type { TestResult } from '../../../core/oscillation/bootstrap-test.ts';
import { findOscillations } from '../../../core/oscillation/find-oscillations.ts';
import { checkSeries, type OscillationOptions } from '../../../core/oscillation/options.ts';
import { plotOscillations } from '../../../core/oscillation/plot.ts';
import type { Oscillation, OscillationAnalysis } from '../../../core/oscillation/results.ts';
import { formatCount, formatNumber, formatPValue, formatSignificant, NO_VALUE } from '../../../core/text/numbers.ts';
import { readSeries, type NamedSeries, type SeriesChoice } from '../../storage/files/series.ts';
import { writeAtomically } from '../../storage/files/atomic-write.ts';
import { printable, printJson, printTable, printWarnings, withProgress } from '../output.ts';

export interface OscillationFlags extends OscillationOptions, SeriesChoice {
  json?: boolean;
  plot?: string;
}

type NamedAnalysis = OscillationAnalysis & { name: string };

export async function runOscillations(file: string, flags: OscillationFlags): Promise<void> {
  const { series, warnings } = await readSeries(file, flags);
  printWarnings(warnings);
  for (const each of series) about(file, each, () => checkSeries(each.values));
  const analyses = await withProgress('Analysing', async (onProgress) =>
    series.map((each, i): NamedAnalysis => {
      onProgress(i / series.length);
      const { name, values, ...defaults } = each;
      return { name, ...about(file, each, () => findOscillations(values, { ...defaults, ...flags })) };
    }),
  );
  printWarnings(analyses.flatMap((each) => each.warnings.map((warning) => `${each.name}: ${warning}`)));
  if (flags.plot) writePlots(flags.plot, series, analyses);
  if (flags.json) printJson({ series: analyses.map(withoutCurves), warnings });
  else analyses.forEach(printAnalysis);
}

/** Names the file and the series in any complaint from `work`. */
function about<T>(file: string, { name }: NamedSeries, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError({ file: `${path.basename(file)}, ${name}`, cause: error.message, remedy: '' });
  }
}

function writePlots(file: string, series: NamedSeries[], analyses: NamedAnalysis[]): void {
  const { dir, name, ext } = path.parse(file);
  analyses.forEach((analysis, i) => {
    const target = analyses.length === 1 ? file : path.join(dir, `${name}-${i + 1}${ext}`);
    writeAtomically(target, plotOscillations(series[i].values, analysis, analysis.name));
  });
}

function withoutCurves(analysis: NamedAnalysis): object {
  const frequencies = analysis.frequencies.map((found) => ({ ...found, contrast: undefined }));
  return { ...analysis, frequencies, periodogram: undefined };
}

function printAnalysis(analysis: NamedAnalysis, place: number): void {
  const { name, length, rateHz, frequencies, finalTest, blockSize } = analysis;
  const size = `${formatCount(length, 'point')}${rateHz ? ` at ${Number(rateHz.toPrecision(6))} Hz` : ''}`;
  const count = frequencies.length > 0 ? formatCount(frequencies.length, 'oscillation') : 'no oscillation';
  console.log(
    `${place > 0 ? '\n' : ''}${printable(name)}: ${size}, ${count} at α = ${analysis.alpha} (m = ${blockSize})`,
  );
  frequencies.forEach(printOscillation);
  if (finalTest) {
    const peak = frequencies.length > 0 ? 'The next peak' : 'The highest peak';
    console.log(`${peak}, at ${frequencyText(finalTest)}, is not significant: ${testText(finalTest)}.`);
  }
}

function printOscillation(found: Oscillation): void {
  const { changePoints, halfWidth, changeBlockSize } = found;
  const changes = changePoints.length > 0 ? formatCount(changePoints.length, 'change') : 'no change';
  console.log(`${frequencyText(found)}: ${testText(found)}; ${changes} (m̃ = ${halfWidth}, m′ = ${changeBlockSize})`);
  const unit = found.hertz === undefined ? 'sample' : 's';
  printTable(
    [`From (${unit})`, `To (${unit})`, 'Amplitude', 'Phase (rad)', 'Begins with', 'T', 'Critical', 'p'],
    found.segments.map(({ start, end, startSeconds, endSeconds, amplitude, phase, present }, i) => {
      const change = i > 0 ? changePoints[i - 1] : null;
      return [
        startSeconds === undefined ? start : formatNumber(startSeconds, 3),
        endSeconds === undefined ? end : formatNumber(endSeconds, 3),
        present ? formatSignificant(amplitude, 3) : 'absent',
        present ? formatNumber(phase, 2) : NO_VALUE,
        ...(change ? [change.kind, ...testCells(change)] : ['', '', '', '']),
      ];
    }),
  );
}

function frequencyText({ omega, hertz }: { omega: number; hertz?: number }): string {
  return hertz === undefined ? `ω = ${formatSignificant(omega, 6)}` : `${formatSignificant(hertz, 5)} Hz`;
}

function testCells({ statistic, criticalValue, pValue }: TestResult): string[] {
  return [formatSignificant(statistic, 3), formatSignificant(criticalValue, 3), formatPValue(pValue)];
}

function testText(test: TestResult): string {
  const [statistic, criticalValue, p] = testCells(test);
  return `F = ${statistic} against ${criticalValue}, p ${p.startsWith('<') ? p : `= ${p}`}`;
}
