import { InputError } from '../../model/input-error.ts';
import type { ColumnChoice, ReadOptions } from '../../model/read-options.ts';
import { listed, quoted } from '../reading/wording.ts';
import { ownCodeReader } from '../vocabulary/stage-codes.ts';
import { normaliseName } from '../vocabulary/stage-names.ts';
import { isValue } from './cells.ts';
import { findColumn, type TextColumn } from './columns.ts';
import type { Row } from './grid.ts';
import { recogniseHeading } from './headings.ts';

/** True for the row that holds every heading that the user has named, known or not. */
export function isHeaderForOverrides({ cells }: Row, choices: ColumnChoice[]): boolean {
  const names = choices.filter(({ column }) => !/^\d+$/.test(column)).map(({ column }) => normaliseName(column));
  return names.length > 0 && names.every((name) => cells.some((cell) => normaliseName(cell) === name));
}

/** Gives columns the roles that the user has named. */
export function applyChoices(file: string, columns: TextColumn[], choices: ColumnChoice[], warnings: string[]): void {
  const missing = choices.find((choice) => !findColumn(columns, choice.column));
  if (missing) {
    const cause = `There is no column ${quoted(missing.column)}, only ${listed(
      columns.map(({ name }) => name),
      12,
    )}.`;
    // One command reads several files, and the choices may be meant for another.
    if (!columns.some(({ heading }) => heading?.role === 'onset' || heading?.role === 'stage'))
      throw new InputError({ file, cause, remedy: 'Name a column by its heading, or by its number from 1.' });
    warnings.push(`${cause} The file is read by its own headings.`);
    return;
  }
  for (const { role, column: name, unit } of choices) {
    const column = findColumn(columns, name) as TextColumn;
    const own = column.heading;
    if (own && own.role !== role && ['onset', 'end', 'duration'].includes(own.role) && role !== 'ignore')
      warnings.push(`The column ${quoted(column.name)} is read as the ${role}, as told, against its heading.`);
    const stated = own ?? recogniseHeading(`onset ${/[[(].*[\])]$|(?<=[_ ])[a-z]+$/i.exec(column.name)?.[0] ?? ''}`);
    const elapsed = Boolean(own?.elapsed) || (role === 'onset' && unit !== undefined);
    column.heading = { role, rank: 0, unit: unit ?? stated?.unit ?? 's', elapsed, told: true };
  }
  const isTold = (role: string): boolean => choices.some((choice) => choice.role === role);
  for (const { heading } of columns) {
    if (heading?.role === 'duration' && isTold('end') && !heading.told) heading.role = 'ignore';
  }
}

/** Writes the laboratory's own names as known ones, so that their column is found. Numbers could be times, and stay. */
export function withKnownNames(grid: Row[], options: ReadOptions): Row[] {
  if (!options.ownCodes) return grid;
  const own = ownCodeReader(options);
  const known = (cell: string): string => {
    const stage = cell === '' ? undefined : own(cell);
    return stage === undefined || isValue(cell) ? cell : `Sleep stage ${stage ?? '?'}`;
  };
  return grid.map((row) => ({ ...row, cells: row.cells.map(known), written: row.cells }));
}
