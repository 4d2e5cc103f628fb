import type { StudyFigures } from '../../../core/report/study-figures.ts';
import { agreementTable } from '../../../core/report/tables/agreement-table.ts';
import { cycleTable } from '../../../core/report/tables/cycle-table.ts';
import { sleepTable } from '../../../core/report/tables/sleep-table.ts';
import { cohortTable, summaryTable } from '../../../core/report/tables/summary-table.ts';
import { formatCsv, type Table } from '../../../core/report/tables/table.ts';

export type CohortFormat = 'csv' | 'xlsx';

export function cohortFileName(format: CohortFormat): string {
  return `cohort.${format}`;
}

/** In order of name, so that neither the order of finishing nor that of import shows in the table. */
export async function cohortFile(nights: readonly StudyFigures[], format: CohortFormat): Promise<string | Uint8Array> {
  const byName = new Intl.Collator('en', { numeric: true }).compare;
  const sorted = [...nights].sort((a, b) => byName(a.study, b.study) || (a.study < b.study ? -1 : 1));
  return format === 'csv'
    ? formatCsv(cohortTable(sorted))
    : (await import('./workbook.ts')).buildWorkbook([...nightTables(sorted, cohortTable), cycleTable(sorted)]);
}

export function nightTables(nights: readonly StudyFigures[], summarise = summaryTable): Table[] {
  return [summarise(nights), sleepTable(nights), agreementTable(nights)];
}
