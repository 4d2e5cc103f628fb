import { findSignature } from '../../model/signature.ts';
import { totalSeconds } from '../../model/spans.ts';
import { REFERRAL_FIELDS, REFERRAL_KEYS } from '../../model/study.ts';
import { markup, type Content, type Markup } from '../../plot/markup.ts';
import { formatList } from '../../text/lists.ts';
import { formatCount } from '../../text/numbers.ts';
import { formatDate, formatDateTime, formatDuration } from '../../text/times.ts';
import { isSeen } from '../../review/progress.ts';
import type { Report } from '../model.ts';
import { basisList } from './basis.ts';
import { cautionNotice, channelTable, headlineSection } from './findings.ts';
import { fitPage, type Block } from './fit-page.ts';
import { amendmentNotice, dateOfIssue, nameIssue, signatureBlock, technicianName } from './issue.ts';
import { facts, missing, note, section, typed, type Fact } from './parts.ts';
import { previousNightsSection } from './previous-nights.ts';
import { referenceSection } from './reference.ts';
import { nightPicture, sleepSection } from './sleep.ts';
import { pageHeight } from './style.ts';

const REVIEW_STATES = {
  automatic: 'Automatic, not reviewed',
  'partly reviewed': 'Partly reviewed',
  reviewed: 'Reviewed',
  labelled: 'Marked by a scorer',
};

/** All that a physician needs in order to sign. What would push the signature off the page is `continued` on the next. */
export function firstPage(report: Report): { page: Content; continued: Content } {
  const blocks: Block[] = [
    { name: 'patient', rank: 0, content: [masthead(report), identity(report)] },
    { name: 'the referral', rank: 6, content: referral(report) },
    { name: 'the amendment', rank: 3, content: amendmentNotice(report) },
    { name: 'the spindles', rank: 1, content: headlineSection(report) },
    { name: 'the channels', rank: 4, content: channelTable(report) },
    { name: 'the cautions', rank: 2, content: cautionNotice(report) },
    { name: 'how the spindles were counted', rank: 5, content: basisList(report) },
    { name: 'the reference group', rank: 9, content: referenceSection(report) },
    { name: 'previous nights', rank: 8, content: previousNightsSection(report) },
    { name: 'the sleep statistics', rank: 10, content: sleepSection(report) },
    { name: 'the picture of the night', rank: 11, content: nightPicture(report) },
    { name: 'the comments', rank: 7, content: comments(report) },
    { name: 'signature', rank: 0, content: signatureBlock(report) },
  ];
  const { kept, moved } = fitPage(blocks, pageHeight(report.options.paper));
  const page = kept.map(({ content }) => content);
  if (moved.length === 0) return { page, continued: null };
  const pointer = note(markup`<b>On the next page:</b> ${formatList(moved.map(({ name }) => name))}.`);
  return {
    page: page.toSpliced(-1, 0, pointer),
    continued: markup`<div class="continued">${note('Continued from page 1')}${moved.map(({ content }) => content)}</div>`,
  };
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
  const isUnseen = review === 'partly reviewed' && !channels.some(({ set }) => set.candidates.some(isSeen));
  return isUnseen ? 'Automatic, accepted unseen' : REVIEW_STATES[review];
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

function referral({ referral: given }: Report): Content {
  const entries = REFERRAL_KEYS.flatMap((key): Fact[] =>
    given[key] ? [[REFERRAL_FIELDS[key], typed(given[key])]] : [],
  );
  return entries.length > 0 && facts('referral entries basis', entries);
}

function comments({ comments: text }: Report): Content {
  return text !== '' && section('Comments', markup`<p class="prose" dir="auto">${text}</p>`);
}
