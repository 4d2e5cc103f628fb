import { findCheck, listFaults } from '../../channels/soundness.ts';
import { elapsedSeconds } from '../../model/recording.ts';
import { LATER_SECTIONS } from '../../model/report-choices.ts';
import { totalSeconds } from '../../model/spans.ts';
import type { ArtifactKind } from '../../model/spindle.ts';
import { markup, type Content, type Markup } from '../../plot/markup.ts';
import { formatCount, formatNumber, formatPercent } from '../../text/numbers.ts';
import { formatClock, formatDuration } from '../../text/times.ts';
import { withoutFlags } from '../../text/without-flags.ts';
import { pickLeadingChannels } from '../leading-channels.ts';
import type { ChannelReport, Report } from '../model.ts';
import { missing, paragraph, section, table, typed, type PrintedColumn, type PrintedRow } from './parts.ts';

const COLUMNS: PrintedColumn[] = [
  { title: 'Channel', words: true },
  { title: 'Sampled at', unit: 'Hz' },
  { title: 'Lost to artifacts', unit: 'min' },
  { title: 'Share', unit: 'of the time to search' },
  { title: 'Kinds', words: true },
  { title: 'Check of the signal', words: true },
];

const KINDS: Record<ArtifactKind, string> = {
  flat: 'flat signal',
  clipping: 'clipping',
  pop: 'electrode pops',
  muscle: 'muscle',
  movement: 'movement',
  manual: 'marked by a person',
};

export function qualitySection(report: Report): Markup {
  const { channels } = report;
  const warnings = [...new Set([...report.cautions, ...report.warnings])];
  return section(LATER_SECTIONS.quality, [
    channels.length > 0 &&
      table(
        COLUMNS,
        pickLeadingChannels(channels).map((channel) => [artifactRow(channel, report)]),
      ),
    paragraph([gapSentence(report), warnings.length === 0 ? ' There were no warnings.' : ' Warnings:']),
    warnings.length > 0 &&
      markup`<ul>${warnings.map((warning) => markup`<li>${typed(withoutFlags(warning))}</li>`)}</ul>`,
  ]);
}

export function notesSection({ notes, info }: Report): Content {
  if (notes.length === 0) return null;
  const columns = ['Time', 'Note', 'By'].map((title) => ({ title, words: true }));
  const rows = notes.map(({ time, text, author }) => [
    { cells: [formatClock(info.start, time), markup`<bdi class="prose">${text}</bdi>`, typed(author)] },
  ]);
  return section(LATER_SECTIONS.notes, table(columns, rows));
}

function artifactRow({ channel, rateHz, lost, set }: ChannelReport, { info }: Report): PrintedRow {
  const cells = [typed(channel), formatNumber(rateHz, Number.isInteger(rateHz) ? 0 : 2)];
  if (lost.share === null) return { cells, reason: 'No time to search' };
  if (lost.minutes === 0 && !set.detection?.settings.markArtifacts)
    return { cells, reason: 'Artifacts were not marked' };
  const faults = listFaults(info, set.derivation).join('; ');
  const check = faults
    ? typed(faults)
    : missing(findCheck(info, set.derivation.channel) ? 'No fault found' : 'Not checked');
  const kinds = lost.kinds.map((kind) => KINDS[kind]).join(', ') || missing('None');
  return { cells: [...cells, formatNumber(lost.minutes, 1), formatPercent(lost.share, 1), kinds, check] };
}

function gapSentence({ info }: Report): string {
  const gaps = info.segments.length - 1;
  if (gaps < 1) return 'The recording has no gaps.';
  const lost = formatDuration(elapsedSeconds(info) - totalSeconds(info.segments));
  return `The recording has ${formatCount(gaps, 'gap')}, ${lost} in all, which was not searched.`;
}
