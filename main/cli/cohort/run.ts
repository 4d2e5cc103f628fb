import path from 'node:path';
import { InputError } from '../../../core/model/input-error.ts';
import { buildCohort, type SubjectComparison } from '../../../core/report/cohort.ts';
import { COHORT_FORMATS, type CohortFormat } from '../../../core/report/export-formats.ts';
import { groupByPatient } from '../../../core/report/patient-nights.ts';
import type { StudyFigures } from '../../../core/report/study-figures.ts';
import { formatCount, formatNumber } from '../../../core/text/numbers.ts';
import { writeCohortFiles } from '../../storage/export/cohort-files.ts';
import { collectStudies } from '../../storage/export/collect.ts';
import { printable, printJson, printTable, printWarnings } from '../output.ts';

export interface CohortFlags {
  xlsx?: boolean;
  methods?: boolean;
  json?: boolean;
}

export async function runCohort(folder: string, flags: CohortFlags): Promise<void> {
  const others = (['xlsx', 'methods'] as const).filter((format) => flags[format]);
  const cohort = buildCohort(await writeCohort(folder, others));
  if (cohort.nights.length === 0) {
    throw new InputError({
      file: folder,
      cause: 'The folder holds no finished study.',
      remedy: "Give the folder that was report's --out.",
    });
  }
  if (flags.json) return printJson(cohort);
  const table = printable(path.join(folder, COHORT_FORMATS.csv.file));
  console.log(`${formatCount(cohort.nights.length, 'study', 'studies')} in ${table}`);
  const { density, durationSeconds } = cohort.bySubject;
  if (density.points.length === 0) return;
  printTable(
    ['Detector less scorer', 'Studies', 'Correlation', 'Bias', 'Limits of agreement', 'ICC'],
    [comparisonRow('Density (per min)', density), comparisonRow('Mean duration (s)', durationSeconds)],
  );
  if (groupByPatient(cohort.nights).length < cohort.nights.length) {
    console.log('A patient with several nights counts once, by the first that has a scorer.');
  }
}

/** A study whose manifest is damaged is named and makes the exit status 1, and the rest are still merged. */
export async function writeCohort(folder: string, others: readonly CohortFormat[]): Promise<StudyFigures[]> {
  const { nights, damaged, warnings } = collectStudies(folder);
  for (const sentence of damaged) console.error(`error: ${printable(sentence)}`);
  if (damaged.length > 0) process.exitCode = 1;
  if (nights.length === 0) return nights;
  printWarnings(warnings);
  await writeCohortFiles(folder, nights, others);
  return nights;
}

function comparisonRow(
  measure: string,
  { points, correlation, icc, blandAltman }: SubjectComparison,
): (string | number)[] {
  const fewer = points.length < 3 ? 'needs 3 studies' : 'one side never varies';
  const differences = blandAltman
    ? [formatNumber(blandAltman.bias, 2), blandAltman.limits.map((limit) => formatNumber(limit, 2)).join(' to ')]
    : ['needs 2 studies', ''];
  return [
    measure,
    points.length,
    correlation === null ? fewer : formatNumber(correlation, 2),
    ...differences,
    formatNumber(icc, 2),
  ];
}
