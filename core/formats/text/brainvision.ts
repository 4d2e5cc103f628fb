import type { Entry, Findings, ReadContext } from '../reading/findings.ts';
import { parseDecimal } from '../reading/numbers.ts';
import { findSampleRate } from '../reading/sample-rate.ts';
import { parseChannels } from '../vocabulary/event-names.ts';
import { joinCells, type Row } from './grid.ts';
import { readable } from './readable.ts';
import { readPreamble } from './preamble.ts';

const MARKER = /^Mk\d+=/;

/** BrainVision's .vmrk, and the markers that its Analyzer exports. Null for other files. */
export function readBrainVisionMarkers(file: string, grid: Row[], options: ReadContext): Findings | null {
  const isMarkerFile = /^Brain ?Vision Data Exchange Marker/i.test(joinCells(grid[0]));
  const header = grid.slice(0, 5).findIndex((row) => /^Type Description Position Length/i.test(joinCells(row)));
  if (!isMarkerFile && header < 0) return null;
  const rows = isMarkerFile ? grid.filter(({ cells }) => MARKER.test(cells[0])) : grid.slice(header + 1);
  const stated = readPreamble(grid.slice(0, Math.max(header, 0)), options).rateHz;
  const warnings: string[] = [];
  const { rateHz, ...sampling } = findSampleRate(file, { ...options, rateHz: options.rateHz ?? stated }, warnings);
  const entries = rows.map(({ cells }): Entry | null => {
    // Comments may outnumber a few markers, and then the comma is not taken for the delimiter.
    const fields = cells.length < 4 ? cells.join(' ').split(',') : cells;
    const [type, description, position = '', size = '', channel = ''] = fields;
    const [first, length] = [parseDecimal(position), parseDecimal(size) ?? 0];
    if (first === null || length < 0) return null;
    return {
      // Positions count from 1, and a length of 1 marks a moment.
      onset: (first - 1) / rateHz,
      duration: length > 1 ? length / rateHz : 0,
      label: ((!/Bad Interval$/i.test(type) && description) || type.replace(MARKER, '')).replaceAll('\\1', ','),
      ...parseChannels(isMarkerFile || /^all$/i.test(channel) ? '' : channel),
    };
  });
  return { format: 'BrainVision markers', ...sampling, entries: readable(file, rows, entries, warnings), warnings };
}
