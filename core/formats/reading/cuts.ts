// EEGLAB joins what is left after a stretch is removed, and marks the seam with a "boundary" as long as that stretch.
import { toSpan, type LabelledEvent } from '../../model/events.ts';
import { fromRecordedSeconds } from '../../model/recording.ts';
import { subtractSpans, type Span } from '../../model/spans.ts';
import { formatCount } from '../../text/numbers.ts';
import { formatDuration } from '../../text/times.ts';
import type { Annotations } from './annotations.ts';
import { checkLimit } from './limits.ts';
import { roundTime } from './numbers.ts';
import type { FileRecording } from './recording.ts';

const isBoundary = ({ label }: LabelledEvent): boolean => /^boundary$/i.test(label);

/** Puts the removed time back as gaps, so that every sample has the time at which it was recorded. */
export function withCutsAsGaps(recording: FileRecording): FileRecording {
  const { info } = recording;
  const boundaries = info.segments.length === 1 ? recording.annotations().events.filter(isBoundary) : [];
  if (boundaries.length === 0) return recording;
  checkLimit(info.fileName, 'gaps', boundaries.length);
  const [{ end: length }] = info.segments;
  const rateHz = Math.max(...info.channels.map((channel) => channel.rateHz));
  const segments: Span[] = [];
  let [from, removed] = [0, 0];
  for (const { onset, duration } of boundaries) {
    // A boundary lies half a sample before the first sample that follows it.
    const seam = Math.ceil(onset * rateHz - 0.25) / rateHz;
    if (duration === 0 || seam <= 1 / rateHz || seam >= length) continue;
    if (seam > from) segments.push({ start: roundTime(from + removed), end: roundTime(seam + removed) });
    [from, removed] = [seam, removed + Math.round(duration * rateHz) / rateHz];
  }
  segments.push({ start: roundTime(from + removed), end: roundTime(length + removed) });
  checkLimit(info.fileName, 'seconds', length + removed);

  const warnings = [...info.warnings, ...describeCuts(boundaries, segments.length - 1, removed, rateHz)];
  if (segments.length === 1) return { ...recording, info: { ...info, warnings } };
  return {
    ...recording,
    info: { ...info, segments, cut: true, warnings },
    annotations: (also) => moveAnnotations(recording.annotations(also), segments),
  };
}

function describeCuts(boundaries: LabelledEvent[], cuts: number, removed: number, rateHz: number): string[] {
  const atStart = boundaries.find(({ onset, duration }) => duration > 0 && onset <= 1 / rateHz);
  const unknown = boundaries.filter(({ onset, duration }) => duration === 0 && onset > 1 / rateHz).length;
  return [
    cuts > 0 &&
      `Boundary marks say that ${formatDuration(removed)} were cut out, in ${formatCount(cuts, 'place')}. That time is a gap.`,
    atStart &&
      `A boundary mark says that ${formatDuration(atStart.duration)} were cut from the start. Stages of the whole night begin that much earlier (--offset -${atStart.duration}).`,
    unknown > 0 &&
      `${formatCount(unknown, 'boundary mark does', 'boundary marks do')} not say how much was cut out, so later times may be early.`,
  ].filter((text) => typeof text === 'string');
}

function moveAnnotations(annotations: Annotations, segments: Span[]): Annotations {
  const move = ({ start, end }: Span): Span => ({
    start: roundTime(fromRecordedSeconds(start, segments, 'start')),
    end: roundTime(fromRecordedSeconds(end, segments, 'end')),
  });
  const gaps = subtractSpans([{ start: 0, end: segments[segments.length - 1].end }], segments);
  return {
    ...annotations,
    hypnogram: annotations.hypnogram.flatMap((run) =>
      subtractSpans([move(run)], gaps).map((part) => ({ ...run, ...part })),
    ),
    staged: annotations.staged && move(annotations.staged),
    events: annotations.events
      .filter((event) => !isBoundary(event))
      .map((event) => ({ ...event, onset: move(toSpan(event)).start })),
  };
}
