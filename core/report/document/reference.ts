import { titleMeasure } from '../../measures/measure.ts';
import { TRAITS } from '../../measures/table.ts';
import { markup, type Content } from '../../plot/markup.ts';
import { formatNumber, NO_VALUE } from '../../text/numbers.ts';
import type { Report } from '../model.ts';
import type { TraitPlace } from '../reference.ts';
import { note, section, table, typed, type PrintedRow } from './parts.ts';

const TITLE = "Among the laboratory's reference group";

export function referenceSection({ reference, review }: Report): Content {
  if (!reference) return null;
  const group = ['“', typed(reference.group), '”'];
  if ('withheld' in reference)
    return note(['Not compared with the reference group ', group, ': ', typed(reference.withheld), '.']);
  const { channel, automatic, searchedAgain, people, ages, traits } = reference;
  const row = (title: Content, cell: (place: TraitPlace, decimals: number) => Content): PrintedRow => ({
    cells: [title, ...traits.map((place, i) => cell(place, TRAITS[i].decimals))],
  });
  const counts = automatic && (searchedAgain || review !== 'automatic') ? ", the detector's own" : '';
  const rows = [
    row(['This night, N2 on ', typed(channel), counts], ({ value }, decimals) => formatNumber(value, decimals)),
    row('Group: median (middle half)', ({ among }, decimals) => {
      const [low, median, high] = among?.quartiles.map((value) => formatNumber(value, decimals)) ?? [];
      return among ? markup`${median} <small>(${low}–${high})</small>` : NO_VALUE;
    }),
    row('People with a lower figure', ({ value, among }) =>
      among && value !== null ? `${among.lower} of ${among.people}` : NO_VALUE,
    ),
  ];
  const columns = [{ title: '', words: true }, ...TRAITS.map((measure) => ({ title: titleMeasure(measure) }))];
  return section(TITLE, [
    markup`<div class="dense">${table(columns, [rows])}</div>`,
    note([
      [`${people} people of `, group, `, aged ${formatAges(ages)}, one night each, measured in the same way.`],
      searchedAgain && " For this, the night was searched again with the group's settings.",
    ]),
  ]);
}

function formatAges([youngest, oldest]: number[]): string {
  const [scale, unit] = youngest < 2 ? [12, 'months'] : [1, 'years'];
  const ends = new Set([youngest, oldest].map((years) => Math.round(years * scale)));
  return `${[...ends].join(' to ')} ${unit}${oldest >= 90 ? ' or more' : ''}`;
}
