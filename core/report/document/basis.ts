// What the first page's figures rest on.
import { extent } from 'd3-array';
import { describeCalibration } from '../../calibration/pool.ts';
import type { Content, Markup } from '../../plot/markup.ts';
import { nameKinds } from '../../review/event-summary.ts';
import { describeLimits } from '../../review/count-balance.ts';
import { formatLimits } from '../../review/limits.ts';
import { describeSeen } from '../../review/progress.ts';
import type { ResolvedSet } from '../../review/resolve-set.ts';
import { describeDetector } from '../../spindles/detectors.ts';
import { formatList } from '../../text/lists.ts';
import { formatCount, formatPercent } from '../../text/numbers.ts';
import { pickLeadingChannels } from '../leading-channels.ts';
import type { ChannelReport, Report } from '../model.ts';
import { channelEntries, facts, typed, type Fact } from './parts.ts';
import { scoredEventFacts } from './scored-events.ts';
import { sideFacts } from './spindle-tables.ts';
import { spotCheckFindings } from './spot-check.ts';

const TIME_NAMES: Partial<Record<string, string>> = { unscored: 'unscored time', estimated: 'estimated sleep' };

export function basisList(report: Report): Markup {
  const { channels } = report;
  if (channels.length === 0) return facts('entries basis', [['Stages', describeStaging(report)]]);
  const sets = channels.map(({ set }) => set);
  const entries: Fact[] = [
    ...sideFacts(report),
    ['Review', [describeSeen(sets), describeLimits(channels.map(({ balance }) => balance))].filter(Boolean).join(' ')],
    ...spotCheckFindings(channels),
    ['Counted time', [describeCountedTime(report), describeLoss(channels)]],
    ['Stages', [describeStaging(report), report.editedLights && ' The lights were edited by hand.']],
    ...scoredEventFacts(report),
    ...channelEntries(
      'Found by',
      pickLeadingChannels(channels).map(({ set }) => set),
      describeFinder,
    ),
  ];
  return facts(
    'entries basis',
    entries.filter(([, value]) => value),
  );
}

/** The stages behind a channel's figures, such as "N2 and N3". Empty where nothing was searched. */
export function nameCountedStages({ stages }: ChannelReport, { hypnogram }: Report): string {
  const searched = stages.filter(({ minutes }) => minutes > 0);
  if (searched.length === 0) return '';
  if (hypnogram.length === 0) return 'all recorded time';
  return formatList(searched.map(({ stage }) => TIME_NAMES[stage] ?? stage));
}

function describeCountedTime(report: Report): string {
  const { channels, hypnogram, lights } = report;
  const lists = new Set(channels.map((channel) => nameCountedStages(channel, report)).filter(Boolean));
  if (lists.size === 0) {
    return 'Nothing was searched: the night has no time in the chosen stages, or artifacts cover all of it';
  }
  const bounds = lights.breaks
    ? ' with the lights off'
    : lights.off === null && lights.on === null
      ? ''
      : ' between the lights';
  if (hypnogram.length === 0) return `The whole recording${bounds}, any wake included`;
  if (lists.size > 1) {
    const each = channels.map((channel) => `${nameCountedStages(channel, report) || 'nothing'} on ${channel.channel}`);
    return `${each.join('; ')}${bounds && `;${bounds}`}`;
  }
  return `Time in ${[...lists][0]}${bounds}`;
}

function describeLoss(channels: readonly ChannelReport[]): string {
  const shares = extent(channels, ({ lost }) => lost.share).map((share) => formatPercent(share ?? null, 1));
  const kinds = channels.flatMap(
    ({ eventEffects = [] }) => eventEffects.find(({ counted }) => counted === 'without')?.kinds ?? [],
  );
  const less = [
    /[1-9]/.test(shares[1]) && `artifacts (${[...new Set(shares)].join(' to ')} of it)`,
    kinds.length > 0 && `scored ${nameKinds([...new Set(kinds)], 'and')}`,
  ].filter(Boolean);
  return less.length > 0 ? `, less ${less.join(' and ')}.` : '.';
}

function describeStaging({ hypnogram, hypnogramOrigin: origin, editedEpochs }: Report): Content {
  const epochs = formatCount(editedEpochs, 'epoch');
  const edited = editedEpochs > 0 ? `, with ${epochs} edited by hand.` : ', with no epoch edited.';
  switch (origin.kind) {
    case 'none':
      return hypnogram.length === 0 ? 'None.' : `Scored by hand in Spindlescope: ${epochs}.`;
    case 'estimate':
      return `Not scored. The software estimated which time looks like N2 or N3${edited}`;
    case 'file':
      return ['From ', origin.fileName ? typed(origin.fileName) : 'an imported hypnogram', edited];
  }
}

function describeFinder(set: ResolvedSet): string {
  const { detection, sensitivity, name } = set;
  if (!detection) return `A person, with no detector: ${name}.`;
  const { settings, revision, version } = detection;
  const detector = `${describeDetector(settings.detector).title} detector, ${revision ? `revision ${revision}` : `version ${version}`}`;
  // A calibration holds only for the sensitivity that it chose.
  const calibrated =
    sensitivity !== settings.sensitivity
      ? ` (the laboratory calibrated ${settings.sensitivity})`
      : describeCalibration(settings, revision ?? 1) === settings.calibration
        ? ' (calibrated)'
        : ' (calibrated for an earlier revision)';
  const level = sensitivity === null ? '' : `, at sensitivity ${sensitivity}${settings.calibration ? calibrated : ''}`;
  return `${detector}${level}: ${formatLimits(set).join(', ')}.`;
}
