import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../../core/model/input-error.ts';
import { buildCohort, type SubjectComparison } from '../../../core/report/cohort.ts';
import { groupByPatient } from '../../../core/report/patient-nights.ts';
import type { StudyFigures } from '../../../core/report/study-figures.ts';
import { formatCount, formatNumber } from '../../../core/text/numbers.ts';
import { cohortFile, cohortFileName, type CohortFormat } from '../../storage/export/cohort-files.ts';
import { collectStudies } from '../../storage/export/collect.ts';
import { writeAtomically } from '../../storage/files/atomic-write.ts';
import type { CohortFlags } from './flags.ts';
import { printable, printJson, printTable, printWarnings } from '../output.ts';

export async function runCohort(folder: string, { xlsx = false, json }: CohortFlags): Promise<void> {
  const cohort = buildCohort(await writeCohort(folder, xlsx));
  if (cohort.nights.length === 0) {
    throw new InputError({
      file: folder,
      cause: 'The folder holds no finished study.',
      remedy: "Give the folder that was report's --out.",
    });
  }
  if (json) return printJson(cohort);
  const table = printable(path.join(folder, cohortFileName('csv')));
  console.log(`${formatCount(cohort.nights.length, 'study', 'studies')} in ${table}`);
  const { density, durationSeconds } = cohort.bySubject;
  if (density.points.length === 0) return;
  printTable(
    ['Detector less scorer', 'Studies', 'Correlation', 'Bias', 'Limits of agreement'],
    [comparisonRow('Density (per min)', density), comparisonRow('Mean duration (s)', durationSeconds)],
  );
  if (groupByPatient(cohort.nights).length < cohort.nights.length) {
    console.log('A patient with several nights counts once, by the first that has a scorer.');
  }
}

/** A study whose receipt is damaged is named and makes the exit status 1, and the rest are still merged. */
export async function writeCohort(folder: string, xlsx: boolean): Promise<StudyFigures[]> {
  const { nights, damaged, warnings } = collectStudies(folder);
  for (const sentence of damaged) console.error(`error: ${printable(sentence)}`);
  if (damaged.length > 0) process.exitCode = 1;
  if (nights.length === 0) return nights;
  printWarnings(warnings);
  // A workbook from an earlier run is kept up to date, or it would disagree with the table beside it.
  const formats: CohortFormat[] =
    xlsx || existsSync(path.join(folder, cohortFileName('xlsx'))) ? ['csv', 'xlsx'] : ['csv'];
  for (const format of formats)
    writeAtomically(path.join(folder, cohortFileName(format)), await cohortFile(nights, format));
  return nights;
}

function comparisonRow(measure: string, { points, correlation, blandAltman }: SubjectComparison): (string | number)[] {
  const fewer = points.length < 3 ? 'needs 3 studies' : 'one side never varies';
  const differences = blandAltman
    ? [formatNumber(blandAltman.bias, 2), blandAltman.limits.map((limit) => formatNumber(limit, 2)).join(' to ')]
    : ['needs 2 studies', ''];
  return [measure, points.length, correlation === null ? fewer : formatNumber(correlation, 2), ...differences];
}
