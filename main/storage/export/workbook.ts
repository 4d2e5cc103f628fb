import { max } from 'd3-array';
import writeExcelFile from 'write-excel-file/node';
import { buildDefinitions, type Table } from '../../../core/report/tables/table.ts';

const [NARROWEST, WIDEST] = [9, 100];
/** Excel calls a file with a longer cell damaged. */
const LONGEST_CELL = 32_767;

/** A sheet for each table, and one that defines their columns. Text is stored as text, so Excel never runs it. */
export function buildWorkbook(tables: readonly Table[]): Promise<Uint8Array> {
  const sheets = [...tables, buildDefinitions(tables)].map(({ title, columns, rows }) => {
    const heads = columns.map(({ name, unit }) => (unit ? `${name} (${unit})` : name));
    const widthOf = (i: number): number => max([heads, ...rows], (row) => String(row[i] ?? '').length) ?? 0;
    return {
      sheet: title,
      stickyRowsCount: 1,
      columns: heads.map((_, i) => ({ width: Math.min(Math.max(widthOf(i) + 2, NARROWEST), WIDEST) })),
      data: [
        heads.map((value) => ({ value, fontWeight: 'bold' as const })),
        ...rows.map((row) => row.map((cell) => (typeof cell === 'string' ? textCell(cell) : cell))),
      ],
    };
  });
  return writeExcelFile(sheets).toBuffer();
}

/** The format keeps it text even after someone edits the cell. */
function textCell(text: string): { value: string; type: StringConstructor; format: string } {
  return { value: text.slice(0, LONGEST_CELL), type: String, format: '@' };
}
