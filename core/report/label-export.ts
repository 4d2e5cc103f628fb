import type { LabelExport } from '../formats/export/index.ts';
import { warnOfLunaEpochs } from '../formats/export/tables.ts';
import { eventKind, SCORED_SPAN_LABEL } from '../formats/vocabulary/event-names.ts';
import { findScoredKind } from '../formats/vocabulary/scored-kinds.ts';
import { stageNamed } from '../formats/vocabulary/stage-names.ts';
import type { LabelledEvent } from '../model/events.ts';
import { SCORED_KIND_NAMES, type ScoredEvent } from '../model/scored-events.ts';
import type { Hypnogram, StageSpan } from '../model/stages.ts';
import { holdsEstimate, listSwitches, type NamedStages } from '../model/staging.ts';
import type { ExportFormat } from './export-formats.ts';
import type { Report } from './model.ts';

/** The time searched goes with the spindles, so that a later comparison knows where silence means "none". */
export function buildLabelExport({ info, hypnogram, lights, channels, events: scored }: Report): LabelExport {
  const switches = listSwitches(lights).map(({ light, time }) => ({
    onset: time,
    duration: 0,
    label: `Lights ${light}`,
  }));
  const events = channels.flatMap(({ channel, spindles, set }) => [
    ...spindles.map(({ onset, duration }) => ({ onset, duration, label: 'spindle', channel })),
    ...set.searched.map(({ start, end }) => ({
      onset: start,
      duration: end - start,
      label: SCORED_SPAN_LABEL,
      channel,
    })),
  ]);
  return {
    start: info.start,
    segments: info.segments,
    hypnogram: scoredStages(hypnogram),
    events: [...switches, ...events, ...scored.flatMap(toLabels)],
  };
}

/** A row for each of its channels. It keeps the laboratory's words where they would be read back as the same kind. */
function toLabels({ kind, onset, duration, label: own, channels }: ScoredEvent): LabelledEvent[] {
  const isPlain = /\p{L}/u.test(own) && ['other', 'unknown'].includes(eventKind(own)) && stageNamed(own) === undefined;
  const standard = kind === 'note' ? `Note: ${own}`.trim() : SCORED_KIND_NAMES[kind].one;
  const label = isPlain && findScoredKind(own) === kind ? own : standard;
  return channels.length > 0
    ? channels.map((channel) => ({ onset, duration, label, channel }))
    : [{ onset, duration, label }];
}

/** What will go wrong when these exports are opened in their programs. */
export function warnOfExports(
  { info, hypnogram }: Pick<Report, 'info' | 'hypnogram'>,
  formats: readonly ExportFormat[],
): string[] {
  return formats.includes('luna')
    ? warnOfLunaEpochs({ segments: info.segments, hypnogram: scoredStages(hypnogram) })
    : [];
}

/** Another program would take an estimate for scored N2, so a night that has one is written without stages. */
function scoredStages(stages: NamedStages): Hypnogram {
  return holdsEstimate(stages) ? [] : stages.filter((run): run is StageSpan => run.stage !== 'estimated');
}
