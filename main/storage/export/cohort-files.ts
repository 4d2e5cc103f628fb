import { existsSync } from 'node:fs';
import path from 'node:path';
import { COHORT_FORMAT_NAMES, COHORT_FORMATS, type CohortFormat } from '../../../core/report/export-formats.ts';
import { writeMethods } from '../../../core/report/methods-text.ts';
import type { StudyFigures } from '../../../core/report/study-figures.ts';
import { agreementTable } from '../../../core/report/tables/agreement-table.ts';
import { cycleTable } from '../../../core/report/tables/cycle-table.ts';
import { sleepTable } from '../../../core/report/tables/sleep-table.ts';
import { cohortTable, summaryTable } from '../../../core/report/tables/summary-table.ts';
import { formatCsv, type Table } from '../../../core/report/tables/table.ts';
import { wideTable } from '../../../core/report/tables/wide-table.ts';
import { writeAtomically } from '../files/atomic-write.ts';

type Contents = string | Uint8Array;

const WRITERS: Record<CohortFormat, (nights: StudyFigures[]) => Contents | Promise<Contents>> = {
  csv: (nights) => formatCsv(cohortTable(nights)),
  wide: (nights) => formatCsv(wideTable(nights)),
  xlsx: async (nights) =>
    (await import('./workbook.ts')).buildWorkbook([
      ...nightTables(nights, cohortTable),
      cycleTable(nights),
      wideTable(nights),
    ]),
  methods: writeMethods,
};

/** In order of name, so that neither the order of finishing nor that of import shows in the table. */
export async function cohortFile(nights: readonly StudyFigures[], format: CohortFormat): Promise<Contents> {
  const byName = new Intl.Collator('en', { numeric: true }).compare;
  return WRITERS[format](nights.toSorted((a, b) => byName(a.study, b.study) || (a.study < b.study ? -1 : 1)));
}

/** Both tables, and the `others`. A file from an earlier run is kept up to date, or it would disagree with them. */
export async function writeCohortFiles(
  folder: string,
  nights: readonly StudyFigures[],
  others: readonly CohortFormat[] = [],
): Promise<void> {
  for (const format of COHORT_FORMAT_NAMES) {
    const file = path.join(folder, COHORT_FORMATS[format].file);
    // A methods.txt may have been reworded by hand, so it is written only when asked for.
    const isWanted = ['csv', 'wide', ...others].includes(format) || (format === 'xlsx' && existsSync(file));
    if (isWanted) writeAtomically(file, await cohortFile(nights, format));
  }
}

export function nightTables(nights: readonly StudyFigures[], summarise = summaryTable): Table[] {
  return [summarise(nights), sleepTable(nights), agreementTable(nights)];
}
