import { namePatient } from '../../patients/identity.ts';
import { markup, trusted } from '../../plot/markup.ts';
import { COLOURS } from '../../plot/shapes.ts';
import { calendarDate } from '../../text/times.ts';
import type { Report } from '../model.ts';
import { firstPage } from './first-page.ts';
import { nameIssue } from './issue.ts';
import { allPreviousNightsSection } from './previous-nights.ts';
import { napsSection } from './scored-events.ts';
import { laterSections } from './sections.ts';
import { CONTENT_STYLE, pageStyle, sideMargin, SYSTEM_FONTS } from './style.ts';

/** One weight of the typeface Inter, in base 64. */
export interface Font {
  weight: number;
  woff2: string;
}

const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'";
const FOOTER_STYLE = `font: 9px ${SYSTEM_FONTS}; color: ${COLOURS.muted};`;
/** What fits on the footer's line. */
const LONGEST_FOOTER = 80;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\ufb1d-\ufdff\ufe70-\ufefc]/;

/** The preview, the HTML file and the source of the PDF. */
export function reportHtml(report: Report, fonts: readonly Font[]): string {
  const faces = fonts.map(
    ({ weight, woff2 }) =>
      `@font-face { font-family: Inter; font-weight: ${weight}; src: url(data:font/woff2;base64,${woff2}); }`,
  );
  const style = [CONTENT_STYLE, pageStyle(report.options.paper), marginBoxes(report), ...faces].join('\n');
  const { page, continued } = firstPage(report);
  const later = [continued, allPreviousNightsSection(report), napsSection(report), ...laterSections(report)].filter(
    Boolean,
  );
  return markup`<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${trusted(POLICY)}">
<title>Sleep spindle report: ${nameSubject(report)}</title>
<style>${trusted(style)}</style>
</head>
<body><main>
<div class="sheet first">${page}</div>
${later.length > 0 && markup`<div class="sheet">${later}</div>`}
</main></body>
</html>
`.source;
}

/** The same line as `marginBoxes` gives, for Chromium's PDF printer, which had no margin boxes before version 131. */
export function footerTemplate(report: Report): string {
  const layout = `display: flex; gap: 16px; width: 100%; margin: 0 ${sideMargin(report.options.paper)}px 12px;`;
  return markup`<div style="${FOOTER_STYLE} ${layout}"><span style="flex: 1">${nameSubject(report)}</span>
<span>${nameIssue(report)} · Page <span class="pageNumber"></span> of <span class="totalPages"></span></span></div>`
    .source;
}

function marginBoxes(report: Report): string {
  return `@page {
  @bottom-left { content: ${cssString(nameSubject(report))}; ${FOOTER_STYLE} }
  @bottom-right { content: ${cssString(`${nameIssue(report)} · Page `)} counter(page) " of " counter(pages); ${FOOTER_STYLE} }
}`;
}

/** Who and which night, for the title and the foot of every page. */
function nameSubject({ study, start, info: { patient } }: Report): string {
  const code = shorten(patient.code, LONGEST_FOOTER / 2);
  const name = shorten(patient.name, LONGEST_FOOTER - code.length);
  const short = namePatient({ name, code }) || shorten(study, LONGEST_FOOTER);
  const date = calendarDate(start);
  return date === null ? short : `Recorded ${date} · ${short}`;
}

/** Right-to-left letters are isolated, or they would turn round the digits of an ID that follows them. */
function shorten(text: string, longest: number): string {
  const letters = [...text];
  const short = letters.length > longest ? `${letters.slice(0, longest).join('')}…` : text;
  return RIGHT_TO_LEFT.test(short) ? `\u2068${short}\u2069` : short;
}

/** Every other character is written as its code, so no text can end the string or the style sheet. */
function cssString(text: string): string {
  return `"${text.replace(/[^\w ,.-]/gu, (character) => `\\${character.codePointAt(0)?.toString(16)} `)}"`;
}
