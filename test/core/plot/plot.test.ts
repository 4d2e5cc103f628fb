import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { markup } from '../../../core/plot/markup.ts';
import { panel } from '../../../core/plot/panel.ts';
import { dot, line, svg, text } from '../../../core/plot/shapes.ts';

function parse(source: string) {
  const parser = new SaxesParser();
  const found = { tags: [] as { name: string; attributes: Record<string, string> }[], texts: [] as string[] };
  parser.on('opentag', (tag) => found.tags.push(tag));
  parser.on('text', (words) => found.texts.push(words));
  parser.write(source).close();
  return found;
}

describe('markup', () => {
  it('keeps any text as text, in an element and in an attribute', () => {
    const awkward = fc.string({ unit: fc.constantFrom(...`<>&"'/=script 睡眠`), minLength: 1 });
    fc.assert(
      fc.property(awkward, (words) => {
        const { tags, texts } = parse(svg({ width: 9, height: 9, title: words }, text([0, 0], words)).source);
        expect(tags.map((tag) => tag.name)).toEqual(['svg', 'text']);
        expect([tags[0].attributes['aria-label'], ...texts]).toEqual([words, words]);
      }),
    );
  });

  it('nests, joins lists, drops null and false, and blanks control characters', () => {
    expect(markup`<p>${[markup`<b>${1 / 3}</b>`, null, false, 'a\u0000b']}</p>`.source).toBe('<p><b>0.33</b>a b</p>');
  });
});

describe('plots', () => {
  it('breaks a line at a missing value', () => {
    const points = [1, 2, NaN, 4, 5].map((y, x) => [x, y] as const);
    expect(parse(line(points).source).tags[0].attributes.d).toBe('M0 1L1 2M3 4L4 5');
  });

  it('maps values into the area, upwards, with round ticks', () => {
    const area = { left: 50, top: 10, right: 150, bottom: 70 };
    const drawn = panel(area, { x: { domain: [0, 10] }, y: { domain: [0, 1.9], nice: true } }, ({ x, y }) =>
      dot([x(2.5), y(0.5)]),
    );
    const { tags, texts } = parse(markup`<g>${drawn}</g>`.source);
    expect(tags.find((tag) => tag.name === 'circle')?.attributes).toMatchObject({ cx: '75', cy: '55' });
    expect(texts).toEqual(['0', '5', '10', '0', '1', '2']);
  });
});
