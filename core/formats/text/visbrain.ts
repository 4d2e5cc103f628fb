import type { Row } from './grid.ts';

/** Visbrain's hypnogram lists the time at which each stage ends, under the heading "Duration" or none. */
export function withVisbrainHeader(grid: Row[]): Row[] {
  if (!/^\*Duration_sec$/i.test(grid[0].cells[0])) return grid;
  const rows = grid.filter(({ cells }) => !/^(?:\*|stage$)/i.test(cells[0]));
  return [{ line: grid[0].line, cells: ['stage', 'end'] }, ...rows];
}
