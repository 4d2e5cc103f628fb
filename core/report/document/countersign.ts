// A physician countersigns a report that is already frozen, so this is written into its HTML and nothing is redrawn.
import type { Countersignature } from '../../model/signature.ts';
import { markup } from '../../plot/markup.ts';
import { formatMoment } from '../../text/times.ts';
import { missing, section, typed } from './parts.ts';

/** The lines that `signatureBlock` leaves for a physician's pen, in every version that could sign. */
const BLANK_LINES = ['Physician', 'Signature', 'Date'].map((label) => `<div><span>${label}</span></div>`).join('');

/** The impression follows the signatures, so that it cannot push them off page 1. */
export function countersignHtml(html: string, countersignature: Countersignature, anonymous: boolean): string {
  const { physician, signedAt, impression } = countersignature;
  const start = html.indexOf(BLANK_LINES);
  const end = html.indexOf('</footer>', start) + '</footer>'.length;
  if (start < 0 || end < start) throw new Error('The signed report has no place for a countersignature.');
  const signer = anonymous ? null : [' by ', typed(physician), `, ${formatMoment(signedAt)}`];
  const lines = markup`<div style="grid-column: span 3"><b>Countersigned${signer}</b><span>Physician</span></div>`;
  const words = markup`<p style="white-space: pre-wrap; overflow-wrap: anywhere">${anonymous ? missing('Withheld.') : typed(impression)}</p>`;
  return [
    html.slice(0, start),
    lines.source,
    html.slice(start + BLANK_LINES.length, end),
    impression === '' ? '' : section('Physician’s impression', words).source,
    html.slice(end),
  ].join('');
}
