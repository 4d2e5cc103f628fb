import { findSignature } from '../../model/signature.ts';
import { totalSeconds } from '../../model/spans.ts';
import { markup, type Content, type Markup } from '../../plot/markup.ts';
import { formatCount } from '../../text/numbers.ts';
import { formatDate, formatDateTime, formatDuration } from '../../text/times.ts';
import { countChecks } from '../../review/progress.ts';
import type { Report } from '../model.ts';
import { findingsSection } from './findings.ts';
import { amendmentNotice, dateOfIssue, nameIssue, signatureBlock, technicianName } from './issue.ts';
import { facts, missing, section, typed } from './parts.ts';
import { previousNightsSection } from './previous-nights.ts';
import { referenceSection } from './reference.ts';
import { sleepSection } from './sleep.ts';

const REVIEW_STATES = {
  automatic: 'Automatic, not reviewed',
  'partly reviewed': 'Partly reviewed',
  reviewed: 'Reviewed',
  labelled: 'Marked by a scorer',
};

/** All that a physician needs in order to sign. */
export function firstPage(report: Report): Content {
  return [
    masthead(report),
    identity(report),
    amendmentNotice(report),
    findingsSection(report),
    referenceSection(report),
    previousNightsSection(report),
    sleepSection(report),
    section('Comments', comments(report)),
    signatureBlock(report),
  ];
}

function masthead(report: Report): Markup {
  const { laboratory, logo } = report.options;
  return markup`<header>
${logo !== null && markup`<img src="${logo}" alt="The laboratory's logo">`}
<div><h1>Sleep spindle report</h1>${laboratory !== '' && markup`<p>${typed(laboratory)}</p>`}</div>
<div class="state"><strong class="${findSignature(report) ? 'signed' : 'draft'}">${nameIssue(report)}</strong>
<small>${nameReviewState(report)}</small></div>
</header>`;
}

/** Accepting a spindle without seeing it is not reviewing it. */
function nameReviewState({ review, channels }: Report): string {
  if (review === null) return 'Not searched';
  const { seen, unseen } = countChecks(channels.map(({ set }) => set));
  if (unseen === 0) return REVIEW_STATES[review];
  return seen > 0 ? 'Partly reviewed, partly accepted unseen' : 'Automatic, accepted unseen';
}

function identity(report: Report): Markup {
  const { study, info, start, options } = report;
  const { name, code, birthDate, sex } = info.patient;
  const unknown = missing(options.anonymous ? 'Withheld' : 'Not recorded');
  const known = (text: string): Content => (text === '' ? unknown : typed(text));
  const started = known(start === null ? '' : formatDateTime(start));
  return facts('identity', [
    ['Patient', known(name)],
    ['Patient ID', options.anonymous ? describeLink(report) : known(code)],
    ['Date of birth', known(birthDate && formatDate(birthDate))],
    ['Age at recording', describeAge(report) ?? (options.anonymous ? unknown : missing('Not known'))],
    ['Sex', known(sex)],
    ['Study', typed(study)],
    ['Recording started', [started, start !== info.start && markup` <small class="whole">date typed in</small>`]],
    ['Time recorded', describeRecordedTime(info)],
    ['Technician', technicianName(report)],
    ['Date of issue', dateOfIssue(report)],
  ]);
}

/** What ties an anonymous report to the patient's others. */
function describeLink({ night: { patient }, previous }: Report): Content {
  if (!patient) return null;
  return [patient.key, previous.length > 0 && markup` <small class="whole">night ${patient.night}</small>`];
}

/** At the recording. Spindles change fast in the first years, so those are given in months. */
function describeAge({ night }: Report): string | null {
  const months = night.patient?.ageMonths ?? null;
  if (months === null) return null;
  return months < 24 ? formatCount(months, 'month') : formatCount(Math.floor(months / 12), 'year');
}

function describeRecordedTime({ segments }: Report['info']): Content {
  const gaps = segments.length - 1;
  return [formatDuration(totalSeconds(segments)), gaps > 0 && markup` <small>with ${formatCount(gaps, 'gap')}</small>`];
}

function comments({ comments: text, options }: Report): Markup {
  const body = text === '' ? missing(options.anonymous ? 'Withheld.' : 'None.') : text;
  return markup`<p class="prose" dir="auto">${body}</p>`;
}
