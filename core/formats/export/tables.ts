import { spanAt } from '../../model/spans.ts';
import { EPOCH_SECONDS } from '../../model/stages.ts';
import { formatCount } from '../../text/numbers.ts';
import { delimitedRow } from './csv.ts';
import { secondsText } from '../reading/numbers.ts';
import { stagesAndEvents, type LabelExport } from './labels.ts';

export function bidsEvents(labels: LabelExport): string {
  const rows = stagesAndEvents(labels, (stage) => `Sleep stage ${stage}`).map(({ onset, duration, label, channel }) => [
    secondsText(onset),
    secondsText(duration),
    label || 'n/a',
    channel || 'n/a',
  ]);
  return tabbed([['onset', 'duration', 'trial_type', 'channel'], ...rows]);
}

/** The BIDS validator asks for a description of each column that BIDS does not define. */
export const BIDS_SIDECAR = `${JSON.stringify(
  {
    trial_type: {
      Description:
        'A run of one sleep stage, lights off or on, a spindle, an event that the laboratory scored, or segmentViewed: a stretch that was searched for spindles.',
    },
    channel: { Description: 'The channel or derivation that was searched or scored. Stages and lights have none.' },
  },
  null,
  2,
)}\n`;

export function lunaAnnot(labels: LabelExport): string {
  // Luna counts from the first sample, but in a recording with gaps from the header's whole second.
  const lead = labels.segments.length > 1 ? Number(`0${labels.start?.slice(19) ?? ''}`) : 0;
  const rows = stagesAndEvents(labels, (stage) => stage).map(({ onset, duration, label, channel }) => [
    label || '.',
    '.',
    channel || '.',
    secondsText(lead + onset),
    secondsText(lead + onset + duration),
    '.',
  ]);
  return tabbed([['class', 'instance', 'channel', 'start', 'stop', 'meta'], ...rows]);
}

/** Luna lays 30 s epochs from the start of each recorded stretch, and drops one that holds two stages. */
export function warnOfLunaEpochs({ segments, hypnogram }: Pick<LabelExport, 'segments' | 'hypnogram'>): string[] {
  const within = hypnogram.slice(1).filter(({ start }, i) => {
    const segment = spanAt(segments, start);
    const into = segment ? (start - segment.start) % EPOCH_SECONDS : 0;
    return hypnogram[i].end > start - into && Math.min(into, EPOCH_SECONDS - into) > 1e-3;
  });
  if (within.length === 0) return [];
  return [
    `luna.annot: The stage changes within one of Luna's 30 s epochs in ${formatCount(within.length, 'place')}. ` +
      'Luna takes such an epoch for a conflict, and so finds less sleep than the report does. ' +
      'Give its EPOCH command an alignment or a length that suits the stages.',
  ];
}

/** With no byte-order mark, which the programs that read these files would take for part of the first name. */
function tabbed(rows: string[][]): string {
  return rows.map((row) => `${delimitedRow(row, '\t')}\n`).join('');
}
