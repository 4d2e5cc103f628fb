import { COLOURS } from '../../plot/shapes.ts';
import { PAGE_WIDTH } from '../figures/layout.ts';
import type { ReportOptions } from '../model.ts';

const { ink, muted, accent, rule } = COLOURS;

/** In CSS pixels, 96 to the inch. */
const PAPERS = { A4: { width: 793.7, height: 1122.5 }, Letter: { width: 816, height: 1056 } };
const [TOP_MARGIN, BOTTOM_MARGIN] = [44, 56];

export const SYSTEM_FONTS = "'Segoe UI', 'Helvetica Neue', Arial, 'Noto Sans', sans-serif";

export function sideMargin(paper: ReportOptions['paper']): number {
  return Math.floor((PAPERS[paper].width - PAGE_WIDTH) / 2);
}

/** Between the margins. */
export function pageHeight(paper: ReportOptions['paper']): number {
  return PAPERS[paper].height - TOP_MARGIN - BOTTOM_MARGIN;
}

/** On a screen the report lies on white sheets. In print the page's own margins take their place. */
export function pageStyle(paper: ReportOptions['paper']): string {
  const margins = `${TOP_MARGIN}px ${sideMargin(paper)}px ${BOTTOM_MARGIN}px`;
  return `
@page { size: ${paper}; margin: ${margins}; }
.sheet { width: ${PAGE_WIDTH}px; }
.sheet + .sheet { break-before: page; }
@media screen {
  html { background: #dfe3e8; }
  .sheet { min-height: ${pageHeight(paper)}px; margin: 20px auto; padding: ${margins};
    background: #fff; box-shadow: 0 1px 4px #0003; }
}`;
}

export const CONTENT_STYLE = `
html { color-scheme: light; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { margin: 0; color: ${ink}; font: 11.5px/1.38 Inter, ${SYSTEM_FONTS}; font-variant-ligatures: none;
  text-rendering: geometricPrecision; overflow-wrap: anywhere; }
h1, h2, p, dl, dd, figure, ul { margin: 0; }
svg { display: block; overflow: visible; font-family: inherit; font-size: 9.5px; }
small, dt, figcaption, .note { color: ${muted}; font-size: 10px; font-weight: 400; }
code { font: inherit; }
.missing { color: ${muted}; font-weight: 400; }
.whole { display: inline-block; }
.prose { white-space: pre-wrap; }

header { display: flex; align-items: center; gap: 14px; padding-bottom: 9px; border-bottom: 2px solid ${ink}; }
header img { max-width: 150px; max-height: 44px; }
header div { flex: 1; }
header p { color: ${muted}; font-size: 12px; }
h1 { font-size: 21px; font-weight: 600; line-height: 1.2; letter-spacing: -0.01em; }
header .state { flex: none; text-align: right; white-space: nowrap; }
.state strong { display: inline-block; padding: 2px 9px; border: 1.5px solid; border-radius: 3px; font-weight: 600; }
.state .draft { border-style: dashed; text-transform: uppercase; letter-spacing: 0.04em; }
.state small { display: block; margin-top: 2px; }
b { font-weight: 600; }
.notice { margin-top: 7px; padding: 3px 8px; border-left: 3px solid; background: #f1f3f5; font-size: 10.5px; }

section { margin-top: 20px; }
section:first-child { margin-top: 0; }
.first section { margin-top: 13px; }
h2 { margin-bottom: 6px; padding-bottom: 2px; border-bottom: 1px solid ${ink}; color: ${accent}; font-size: 12.5px;
  font-weight: 600; break-after: avoid; }
section > p, section > ul { margin-top: 5px; }
ul { padding-left: 16px; }
.note, footer { break-before: avoid; }
figcaption { margin-top: 2px; }
figure, tbody, li, dl > div, footer, .unbroken, .channel, .examples, .method { break-inside: avoid; }

.identity, .key, .sleep, .thirds, .halves, .signature { display: grid; }
.identity { grid-template-columns: 1.35fr 1.1fr 0.85fr 1fr 1.05fr; gap: 4px 10px; margin-top: 8px; }
.identity dd, .sleep dd { font-weight: 600; }
.key { grid-template-columns: repeat(5, 1fr); gap: 8px; margin: 8px 0 0; }
.channels { margin-top: 10px; }
.channels th small { white-space: nowrap; }
.sheet > .note { margin-top: 5px; }
.cautions { list-style: none; }
.night { margin-top: 6px; }
.key b { font-size: 22px; font-weight: 600; line-height: 1.2; }
.sleep { grid-template-columns: repeat(6, 1fr); gap: 4px 8px; margin-top: 8px; }
.thirds { grid-template-columns: repeat(3, minmax(0, 1fr)); margin-top: 8px; }
.halves { grid-template-columns: repeat(2, minmax(0, 1fr)); margin-top: 8px; }
.halves > p { align-self: center; padding: 0 20px; }
.halves > * { text-align: center; }
.maps { display: flex; justify-content: space-around; margin-top: 8px; text-align: center; }
.dense td { padding-block: 0; font-size: 10px; line-height: 1.3; }
.examples + .examples { margin-top: 10px; }
.entries > div { display: grid; grid-template-columns: 82px 1fr; margin-top: 4px; font-size: 10.5px; }
.basis { margin-top: 6px; }
.referral { display: grid; grid-template-columns: 1fr 1fr; column-gap: 12px; }
.basis > div { margin-top: 1px; }
.entries dt { font-size: inherit; }

table { width: 100%; border-collapse: collapse; }
th, td { padding: 1.5px 0 1.5px 9px; vertical-align: top; }
th { padding-bottom: 3px; font-size: 10px; font-weight: 600; line-height: 1.25; overflow-wrap: break-word; }
th:first-child, td:first-child { padding-left: 0; }
th small { display: block; }
tbody { border-top: 1px solid ${rule}; }
tbody:last-child { border-bottom: 1px solid ${rule}; }
.words { min-width: 54px; text-align: left; }
.number { text-align: right; }
td.number { font-variant-numeric: tabular-nums; white-space: nowrap; }
.stacked small { display: block; line-height: 1.1; }
.number + .words, td.missing { padding-left: 24px; }
.total { font-weight: 600; }

.signature { grid-template-columns: 2.4fr 2fr 2fr 1fr; align-items: end; gap: 16px; min-height: 46px; margin: 4px 0; }
.signature div > span:last-child { display: block; padding-top: 2px; border-top: 1px solid ${ink}; color: ${muted}; font-size: 9.5px; }
`;
