import { markup, type Content, type Markup } from './markup.ts';

/** Far apart in lightness, so that they still differ in black and white. */
export const COLOURS = { ink: '#1b2430', muted: '#5a6572', accent: '#1f5f8b', tint: '#b9d3e6', rule: '#d9dee4' };

export type Point = readonly [x: number, y: number];

interface Stroke {
  colour?: string;
  width?: number;
  dashed?: boolean;
}

interface TextStyle {
  anchor?: 'start' | 'middle' | 'end';
  colour?: string;
  bold?: boolean;
  /** Reads from bottom to top. */
  upright?: boolean;
}

/** A whole picture, for a file of its own or inside a page. `title` is what a screen reader says. */
export function svg(size: { width: number; height: number; title: string }, content: Content): Markup {
  const { width, height, title } = size;
  return markup`<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"
 viewBox="0 0 ${width} ${height}" role="img" aria-label="${title}" font-family="sans-serif" font-size="10"
>${content}</svg>`;
}

/** A line through the points, broken wherever one is not finite. */
export function line(points: readonly Point[], { colour = COLOURS.ink, width = 1, dashed }: Stroke = {}): Markup {
  const known = points.map((point) => point.every(Number.isFinite));
  const steps = points.map(([x, y], i) => known[i] && markup`${known[i - 1] ? 'L' : 'M'}${x} ${y}`);
  const dashes = dashed ? markup` stroke-dasharray="4 3"` : null;
  return markup`<path d="${steps}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linejoin="round"${dashes}/>`;
}

export function horizontal(y: number, from: number, to: number, stroke?: Stroke): Markup {
  return line(
    [
      [from, y],
      [to, y],
    ],
    stroke,
  );
}

export function vertical(x: number, from: number, to: number, stroke?: Stroke): Markup {
  return line(
    [
      [x, from],
      [x, to],
    ],
    stroke,
  );
}

/** Between any two opposite corners. */
export function box([x1, y1]: Point, [x2, y2]: Point, fill: string): Markup {
  const [x, y] = [Math.min(x1, x2), Math.min(y1, y2)];
  return markup`<rect x="${x}" y="${y}" width="${Math.abs(x2 - x1)}" height="${Math.abs(y2 - y1)}" fill="${fill}"/>`;
}

export function dot([x, y]: Point, radius = 2.5, fill = COLOURS.ink): Markup {
  return markup`<circle cx="${x}" cy="${y}" r="${radius}" fill="${fill}"/>`;
}

/** `y` is the middle of the letters. */
export function text([x, y]: Point, words: string, style: TextStyle = {}): Markup {
  const { anchor = 'start', colour = COLOURS.muted, bold, upright } = style;
  const weight = bold ? markup` font-weight="600"` : null;
  const turn = upright ? markup` transform="rotate(-90 ${x} ${y})"` : null;
  return markup`<text x="${x}" y="${y}" dy="0.35em" text-anchor="${anchor}" fill="${colour}"${weight}${turn}>${words}</text>`;
}
