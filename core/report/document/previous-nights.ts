import { formatChange, titleMeasure } from '../../measures/measure.ts';
import { TRAITS } from '../../measures/table.ts';
import { titleStage } from '../../model/staging.ts';
import { markup, type Content } from '../../plot/markup.ts';
import { formatCount } from '../../text/numbers.ts';
import { formatDate, formatDateTime } from '../../text/times.ts';
import type { Report } from '../model.ts';
import type { PreviousResult } from '../previous-nights.ts';
import { note, section, table, typed, type PrintedRow } from './parts.ts';

const COUNTS = { automatic: 'automatic', 'partly reviewed': 'automatic', reviewed: 'reviewed', labelled: 'scored' };

/** More would take too much of the first page. */
const FIRST_PAGE_LINES = 3;

export function previousNightsSection(report: Report): Content {
  const { previous, unorderedNights } = report;
  if (previous.length === 0 && unorderedNights === 0) return null;
  const shown = fitOnFirstPage(report);
  const remarks = [
    shown.length < previous.length && 'The full list follows this page.',
    unorderedNights > 0 &&
      `${formatCount(unorderedNights, 'other night')} of this patient cannot be put in order with this one: a date is missing, or both began together.`,
  ];
  return section('Previous nights', drawResults(shown, report, remarks));
}

/** The first page points to it. */
export function allPreviousNightsSection(report: Report): Content {
  const { previous } = report;
  return (
    fitOnFirstPage(report).length < previous.length && section('All previous nights', drawResults(previous, report))
  );
}

function fitOnFirstPage({ previous }: Report): PreviousResult[] {
  return previous.slice(0, FIRST_PAGE_LINES);
}

function drawResults(results: readonly PreviousResult[], report: Report, remarks: (string | false)[] = []): Content {
  const columns = [
    ...['Night', 'Compared'].map((title) => ({ title, words: true })),
    ...TRAITS.map((measure) => ({ title: titleMeasure(measure) })),
  ];
  const changes = results.flatMap(({ change }) => ('withheld' in change ? [] : change));
  const notes = [
    changes.length > 0 && 'That night → this night (change), in one stage.',
    changes.some(({ review }) => review === 'automatic') &&
      report.review !== 'automatic' &&
      "Automatic: the detector's own counts, before any review.",
    changes.some(({ searchedAgain }) => searchedAgain) && '* That night was searched again as this one was.',
    results.some(({ cautioned }) => cautioned) && "† That night's own report carries a caution.",
    ...remarks,
  ].filter(Boolean);
  const rows = results.map((result) => [drawRow(result, nameNight(result, report))]);
  return [
    rows.length > 0 && markup`<div class="dense">${table(columns, rows)}</div>`,
    notes.length > 0 && note(notes.join(' ')),
  ];
}

/** With the time, where a day has two recordings. */
function nameNight({ night, start, cautioned }: PreviousResult, report: Report): string {
  const starts = [report.start, ...report.previous.map((other) => other.start)];
  const name = (day: string): string =>
    starts.some((other) => other !== day && other?.startsWith(day.slice(0, 10)))
      ? formatDateTime(day)
      : formatDate(day);
  return (start === null ? `Night ${night}` : name(start)) + (cautioned ? ' †' : '');
}

function drawRow({ channel, change }: PreviousResult, night: string): PrintedRow {
  if ('withheld' in change) return { cells: [night, typed(channel)], reason: `Change withheld: ${change.withheld}.` };
  const { stage, review, searchedAgain, before, now } = change;
  const compared = [typed(channel), `, ${titleStage(stage)}, ${COUNTS[review]}`, searchedAgain && ' *'];
  return { cells: [night, compared, ...TRAITS.map((measure) => formatChange(measure, before, now))] };
}
