// Whether the report is a draft, signed or amended, in each place that says so.
import { findSignature } from '../../model/signature.ts';
import { markup, type Content, type Markup } from '../../plot/markup.ts';
import { formatMoment } from '../../text/times.ts';
import type { Report } from '../model.ts';
import { missing, note, typed } from './parts.ts';

export function nameIssue(report: Report): string {
  const signature = findSignature(report);
  if (!signature) return 'Draft, not signed';
  return `${signature.version > 1 ? 'Amended' : 'Signed'}, version ${signature.version}`;
}

export function dateOfIssue(report: Report): Content {
  const signature = findSignature(report);
  if (!signature) return missing('Not issued');
  return report.options.anonymous ? missing('Withheld') : formatMoment(signature.signedAt);
}

export function technicianName(report: Report): Content {
  const signature = findSignature(report);
  if (signature && report.options.anonymous) return missing('Withheld');
  const name = signature?.technician ?? report.options.technician;
  return name === '' ? missing('Not named') : typed(name);
}

/** Whoever holds the earlier version must learn from this one that it no longer stands, and why. */
export function amendmentNotice(report: Report): Content {
  const earlier = report.signatures.findLast(({ reopening }) => reopening !== null);
  if (!earlier?.reopening) return null;
  const { version, signedAt, reopening } = earlier;
  const { anonymous } = report.options;
  const replaces = findSignature(report) ? 'This report replaces' : 'Once signed, this draft will replace';
  return markup`<p class="notice"><b>${replaces} version ${version}${!anonymous && `, issued ${formatMoment(signedAt)}`}.</b>
Reason: ${anonymous ? missing('withheld.') : typed(reopening.reason)}</p>`;
}

export function signatureBlock(report: Report): Markup {
  const signature = findSignature(report);
  const signer = signature && !report.options.anonymous ? [' by ', typed(signature.technician)] : null;
  const signed = signature ? markup`<b>Signed${signer}</b>` : missing('Not signed');
  return markup`<footer>
<div class="signature"><div>${signed}<span>Technician</span></div>${['Physician', 'Signature', 'Date'].map(
    (label) => markup`<div><span>${label}</span></div>`,
  )}</div>
${note('An aid to review, not a diagnosis. Counts depend on the method, so published ranges may not apply.')}
</footer>`;
}
