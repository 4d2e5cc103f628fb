import { max, min } from 'd3-array';
import { toSpan, type LabelledEvent, eventChannels } from '../model/events.ts';
import { InputError } from '../model/input-error.ts';
import { intersectSpans, type Span } from '../model/spans.ts';
import type { Scoring } from '../scoring/scoring.ts';
import { parseElectrodes, plainLabel } from '../channels/electrodes.ts';
import { type Annotations, resolveTimes } from '../formats/reading/annotations.ts';
import { listLabels } from '../formats/reading/separate-entries.ts';
import type { TimeLine } from './place.ts';
import { alignLabels, placeLabels, scorerLabels, type ScorerLabels } from './scorer.ts';
import { listed, named, quoted } from '../formats/reading/wording.ts';
import { resolveAgainstRecording } from './time-map.ts';

export interface LinedUp extends Scoring<LabelledEvent> {
  fileName: string;
  /** False where the file does not say what was scored, so that `searched` is all the time there is. */
  statesScoredTime: boolean;
  warnings: string[];
}

/**
 * Puts label files on one time line: the recording's, or without one a line from the first file's start to the
 * last event. With a `channel`, a file that names channels gives only that one's events.
 */
export function lineUp(files: Annotations[], recording?: TimeLine, channel?: string): LinedUp[] {
  const events = files.map((file) =>
    asSpindles(recording ? resolveAgainstRecording(file, recording) : resolveTimes(file)),
  );
  const placed = recording ? events.map((file) => placeLabels(file, recording)) : alignLabels(events);
  const whole = recording?.segments ?? [findExtent(placed)];
  return placed.map((labels, i) => {
    const { fileName } = files[i];
    const several = `It names several channels (${listed(labels.channels)}), and all of them count.`;
    const taken = channel && labels.channels.length > 0 ? channelIn(fileName, labels.channels, channel) : undefined;
    const counts = (event: LabelledEvent): boolean => !taken || !event.channel || eventChannels(event).includes(taken);
    const viewed = labels.viewed.filter(counts).map(toSpan);
    return {
      fileName,
      spindles: labels.spindles.filter(counts),
      searched: intersectSpans(viewed.length > 0 ? viewed : whole, whole),
      statesScoredTime: labels.scoredSpans !== null,
      warnings: [...labels.warnings, ...named(fileName, !channel && labels.channels.length > 1 ? [several] : [])],
    };
  });
}

/** A scorer may call spindles anything, so where no event is labelled as one, all of them count. */
function asSpindles(file: Annotations): Annotations {
  const { spindles, scoredSpans } = scorerLabels(file);
  if (spindles.length > 0 || scoredSpans || file.events.length === 0) return file;
  const labels = listed(listLabels(file.events));
  const warnings = [...file.warnings, `No event is labelled as a spindle, so all its events count: ${labels}.`];
  return { ...file, events: file.events.map((event) => ({ ...event, label: '' })), warnings };
}

/** To the next whole second, so that a last event with no duration lies inside. */
function findExtent(placed: ScorerLabels[]): Span {
  const spans = placed.flatMap(({ spindles, scoredSpans }) => [...spindles.map(toSpan), ...(scoredSpans ?? [])]);
  return {
    start: Math.min(0, min(spans, (span) => span.start) ?? 0),
    end: Math.floor(max(spans, (span) => span.end) ?? 0) + 1,
  };
}

function channelIn(file: string, channels: string[], wanted: string): string {
  const site = (name: string): string => parseElectrodes(name)?.active ?? plainLabel(name);
  const found = channels.find((name) => name === wanted) ?? channels.find((name) => site(name) === site(wanted));
  if (found) return found;
  throw new InputError({
    file,
    cause: `It has no events on ${quoted(wanted)}.`,
    remedy: `Choose one of: ${channels.join(', ')}.`,
  });
}
