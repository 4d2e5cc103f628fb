import { rollups } from 'd3-array';
import { formatAside, formatMeasure, nameAside, type Measure } from '../../measures/measure.ts';
import type { Figures } from '../../measures/table.ts';
import { markup, type Content, type Markup } from '../../plot/markup.ts';
import type { Interval } from '../../scoring/intervals.ts';
import { formatList } from '../../text/lists.ts';
import { formatNumber } from '../../text/numbers.ts';

export interface PrintedColumn {
  title: string;
  unit?: string;
  /** Aligned to the left, unlike numbers. */
  words?: boolean;
}

export interface PrintedRow {
  cells: Content[];
  /** Fills the columns that `cells` leaves, with why they have no value. */
  reason?: string;
  total?: boolean;
}

export type Fact = [term: string, value: Content];

export function section(title: Content, content: Content): Markup {
  return markup`<section><h2>${title}</h2>${content}</section>\n`;
}

export function paragraph(content: Content): Markup {
  return markup`<p>${content}</p>`;
}

export function note(content: Content): Markup {
  return markup`<p class="note">${content}</p>`;
}

export function figure(picture: Content, caption: Content): Markup {
  return markup`<figure>${picture}<figcaption>${caption}</figcaption></figure>`;
}

export function missing(reason: string): Markup {
  return markup`<span class="missing">${reason}</span>`;
}

/** Text from a file or a user, set apart so that right-to-left letters cannot reorder what stands around it. */
export function typed(text: string): Markup {
  return markup`<bdi>${text}</bdi>`;
}

export function facts(layout: string, pairs: Fact[]): Markup {
  return markup`<dl class="${layout}">${pairs.map(([term, value]) => markup`<div><dt>${term}</dt><dd>${value}</dd></div>`)}</dl>`;
}

/** One entry for each wording, which names its channels unless it holds for them all. */
export function channelEntries<Item extends { channel: string }>(
  term: string,
  items: readonly Item[],
  describe: (item: Item) => string | null,
): Fact[] {
  return rollups(items, (alike) => alike.map(({ channel }) => channel), describe)
    .filter(([text]) => text !== null)
    .map(([text, channels], i) => [
      i === 0 ? term : '',
      [channels.length < items.length && [typed(formatList(channels)), ': '], typed(text ?? '')],
    ]);
}

/** The rows of a group stay on one page. */
export function table(columns: PrintedColumn[], groups: PrintedRow[][]): Markup {
  const alignment = (column: PrintedColumn): string => (column.words ? 'words' : 'number');
  const heads = columns.map((column) => {
    const unit = column.unit ? markup` <small>${column.unit}</small>` : null;
    return markup`<th scope="col" class="${alignment(column)}">${column.title}${unit}</th>`;
  });
  const row = ({ cells, reason, total }: PrintedRow): Markup => {
    const filled = cells.map((cell, i) => markup`<td class="${alignment(columns[i])}">${cell}</td>`);
    const rest = reason ? markup`<td class="missing" colspan="${columns.length - cells.length}">${reason}</td>` : null;
    return markup`<tr${total ? markup` class="total"` : null}>${filled}${rest}</tr>\n`;
  };
  return markup`<table><thead><tr>${heads}</tr></thead>${groups.map((rows) => markup`<tbody>${rows.map(row)}</tbody>`)}</table>`;
}

export function withInterval(value: number, [low, high]: Interval): Markup {
  return markup`${formatNumber(value, 2)} <small>(${formatNumber(low, 2)}–${formatNumber(high, 2)})</small>`;
}

export function measureColumn(measure: Measure<Figures>, withAside = true): PrintedColumn {
  const aside = withAside ? nameAside(measure) : '';
  return { title: measure.name, unit: [measure.unit, aside].filter(Boolean).join(aside.startsWith('(') ? ' ' : ', ') };
}

export function measureCell(measure: Measure<Figures>, figures: Figures): Content {
  if (typeof measure.value(figures) !== 'number') return missing('Not measurable');
  const aside = formatAside(measure, figures);
  return [formatMeasure(measure, figures), aside !== '' && markup` <small>${aside}</small>`];
}
