// The signature must stay on page 1. The report runs no script, so heights are estimated here, on the high side.
import { sort, sum } from 'd3-array';
import { markup, type Content } from '../../plot/markup.ts';
import { PAGE_WIDTH } from '../figures/layout.ts';

export interface Block {
  /** For the line that says what has moved to the next page. */
  name: string;
  content: Content;
  /** The lowest is given room first. 0 stays on the page whatever its height. */
  rank: number;
}

/** In CSS pixels, as in style.ts. */
const HEIGHTS = { masthead: 56, heading: 37, tableHead: 42, row: 20, denseRow: 14, signature: 54, pointer: 33 };
const ENTRY_WIDTH = PAGE_WIDTH - 82;
/** The widths of each grid's columns, the height of its label, and the size of its type. */
const GRIDS: Partial<Record<string, { widths: number[]; label: number; size: number }>> = {
  identity: { widths: [159, 130, 100, 118, 124], label: 19, size: 11.5 },
  referral: { widths: [248, 248], label: 2, size: 10.5 },
  key: { widths: Array(5).fill(128), label: 48, size: 11.5 },
  sleep: { widths: Array(6).fill(105), label: 19, size: 11.5 },
};
const LINE_HEIGHT = 1.38;

/** Both lists keep the order of `blocks`. */
export function fitPage(blocks: readonly Block[], height: number): { kept: Block[]; moved: Block[] } {
  const present = blocks
    .map((block) => ({ ...block, height: estimateHeight(block.content) }))
    .filter((block) => block.height > 0);
  if (sum(present, (block) => block.height) <= height) return { kept: present, moved: [] };
  let room = height - HEIGHTS.pointer;
  const kept = new Set<Block>();
  for (const block of sort(present, ({ rank }) => rank)) {
    if (block.rank > 0 && block.height > room) continue;
    kept.add(block);
    room -= block.height;
  }
  return { kept: present.filter((one) => kept.has(one)), moved: present.filter((one) => !kept.has(one)) };
}

/** It knows only the parts that page 1 is made of. Users' text is escaped, so every tag is the report's own. */
export function estimateHeight(content: Content): number {
  const parts = /<(header|svg|h2|table|dl|p|li|figcaption|div(?= class="signature"))\b([^>]*)>(.*?)<\/\1>/gs;
  const { source } = markup`${content}`;
  return sum(source.matchAll(parts), ([, tag, attributes, inner]) => {
    switch (tag) {
      case 'header':
        return HEIGHTS.masthead + measureText(inner.split('</h1>')[1].split('</div>')[0], 360, 12) - 16;
      case 'svg':
        return Number(/height="([\d.]+)"/.exec(attributes)?.[1]) + 6;
      case 'h2':
        return HEIGHTS.heading;
      case 'table':
        return measureTable(inner, source.includes('class="dense"'));
      case 'dl':
        return measureFacts(inner, /class="(\w+)/.exec(attributes)?.[1] ?? '');
      case 'div':
        return HEIGHTS.signature + measureText(inner, 200, 11.5) - 16;
      case 'li':
        return 5 + measureText(inner, PAGE_WIDTH - 36, 10.5);
      default:
        return attributes.includes('prose')
          ? 5 + measureText(inner, PAGE_WIDTH, 11.5, true)
          : attributes.includes('notice')
            ? 13 + measureText(inner, PAGE_WIDTH - 20, 10.5)
            : 5 + measureText(inner, PAGE_WIDTH, tag === 'p' && !attributes.includes('note') ? 11.5 : 10);
    }
  });
}

/** Figures never wrap. A name wraps in its narrow column, and a reason in the columns that it fills. */
function measureTable(html: string, isDense: boolean): number {
  const rows = html.split('<tr').slice(2);
  // The table of channels has so many figures that its names may get only their least width.
  const nameWidth = isDense ? 130 : 54;
  return (
    HEIGHTS.tableHead +
    sum(rows, (row) => {
      const cells = [...row.matchAll(/<td class="(words|missing)"[^>]*>(.*?)<\/td>/gs)];
      const heights = cells.map(([, kind, text]) =>
        measureText(text, kind === 'words' ? nameWidth : 330, isDense ? 10 : 11.5),
      );
      return Math.max(isDense ? HEIGHTS.denseRow : HEIGHTS.row, ...heights.map((height) => height + (isDense ? 1 : 4)));
    })
  );
}

function measureFacts(html: string, layout: string): number {
  const values = [...html.matchAll(/<dd>(.*?)<\/dd>/gs)].map(([, value]) => value);
  const grid = GRIDS[layout];
  if (!grid) return 6 + sum(values, (value) => 1 + measureText(value, ENTRY_WIDTH, 10.5));
  const { widths, label, size } = grid;
  const rows: number[] = [];
  values.forEach((value, i) => {
    const row = Math.floor(i / widths.length);
    rows[row] = Math.max(rows[row] ?? 0, label + measureText(value, widths[i % widths.length], size));
  });
  return 4 + sum(rows);
}

/** Wraps word by word, as a browser does. */
function measureText(html: string, width: number, size: number, keepsLines = false): number {
  const text = html.replace(/<[^>]*>/g, '').replace(/&[#\w]+;/g, 'x');
  const lines = sum(keepsLines ? text.split('\n') : [text], (paragraph) => {
    let [count, used] = [1, 0];
    for (const word of paragraph.split(/(?<=\s)/)) {
      const length = size * sum(word, measureLetter);
      if (used > 0 && used + length > width + size * measureLetter(' ')) [count, used] = [count + 1, 0];
      for (used += length; used > width + size * measureLetter(' '); used -= width - size) count++;
    }
    return count;
  });
  return lines * size * LINE_HEIGHT;
}

/** In ems of Inter, rounded up. Other scripts are taken to be as wide as Chinese. */
function measureLetter(letter: string): number {
  if (letter === '\t') return 2.3;
  if (/[\sijlI.,:;'!|]/.test(letter)) return 0.29;
  if (/[frt()/-]/.test(letter)) return 0.41;
  if (/[mwMW%@]/.test(letter)) return 1;
  if (/[a-z]/.test(letter)) return 0.61;
  if (/[\d\p{Ll}]/u.test(letter)) return 0.66;
  return letter < '\u2e80' ? 0.77 : 1.1;
}
