import { channelKind } from '../channels/electrodes.ts';
import { resolveTimes, type Annotations } from '../formats/reading/annotations.ts';
import { roundTime } from '../formats/reading/numbers.ts';
import { elapsedSeconds, fromRecordedSeconds, type ChannelInfo, type RecordingInfo } from '../model/recording.ts';
import { intersectSpans, spanAt, subtractSpans, totalSeconds, type Span } from '../model/spans.ts';
import { EPOCH_SECONDS } from '../model/stages.ts';
import type { Lights } from '../model/staging.ts';
import { DAY_SECONDS, HIDDEN_DAY, HOUR_SECONDS, mayChangeClocks, parseClock, type ClockTime } from '../text/clock.ts';
import { formatDuration } from '../text/times.ts';
import { alignment, findFileExtent, type Alignment } from './align.ts';

/** A recording, as far as placing a file on it goes. */
export interface TimeLine extends Pick<RecordingInfo, 'start' | 'segments' | 'cut'> {
  /** The lights in the recording's own annotations. A hypnogram with no times may cover only the time between them. */
  lights?: Lights;
  /** For the rate of positions in samples. */
  channels?: Pick<ChannelInfo, 'label' | 'rateHz'>[];
}

/** From a file's seconds to the recording's. */
export interface TimeMap extends Alignment {
  moveTime(time: number): number;
  /** Several where the file closes a gap within the span. */
  moveSpan<S extends Span>(span: S): S[];
}

/** Reads a file again if its times needed the recording's rate or start. */
export function resolveAgainstRecording(annotations: Annotations, { start, channels = [] }: TimeLine): Annotations {
  const eeg = channels.filter((channel) => channelKind(channel) === 'eeg');
  const rates = new Set((eeg.length > 0 ? eeg : channels).map(({ rateHz }) => rateHz));
  return resolveTimes(annotations, { start: parseClock(start), rateHz: rates.size === 1 ? [...rates][0] : null });
}

export function mapTimes(annotations: Annotations, recording: TimeLine, warnings: string[]): TimeMap {
  const { segments } = recording;
  const { offset, by } = align(annotations, recording, warnings);
  const byClock = mapClockChange(annotations, offset, recording, warnings);
  const closed = closesGaps(annotations, offset, recording, warnings);
  const lead = closed ? toRecordedSeconds(offset, segments) : offset;
  const move = (time: number, edge: keyof Span): number =>
    roundTime(closed ? fromRecordedSeconds(time + lead, segments, edge) : byClock(time) + lead);
  const gaps = closed ? subtractSpans([{ start: 0, end: elapsedSeconds(recording) }], segments) : [];
  return {
    offset,
    by,
    moveTime: (time) => move(time, 'start'),
    moveSpan: (span) =>
      subtractSpans([{ start: move(span.start, 'start'), end: move(span.end, 'end') }], gaps).map((part) => ({
        ...span,
        ...part,
      })),
  };
}

function align(annotations: Annotations, recording: TimeLine, warnings: string[]): Alignment {
  const { convention, timing, start, told } = annotations;
  const exact = parseClock(recording.start);
  const fraction = (exact?.seconds ?? 0) % 1;
  const hasGaps = recording.segments.length > 1;
  if (told?.offset === undefined && !start) {
    // With gaps, Luna counts from the header's whole second.
    if (convention === 'luna' && hasGaps) return { offset: roundTime(-fraction), by: 'start' };
    if (convention === 'rows') return fitBetweenLights(annotations, recording, warnings) ?? { offset: 0, by: 'start' };
  }
  // Programs that drop the fraction of a start give the header's whole second to the first sample.
  const dropsFraction =
    convention === 'luna' ? !hasGaps : convention !== 'edf' && timing === 'seconds' && Number.isInteger(start?.seconds);
  const origin = exact && dropsFraction ? { ...exact, seconds: Math.floor(exact.seconds) } : exact;
  const aligned = alignment(annotations, origin, elapsedSeconds(recording), warnings);
  if (aligned.by !== 'told' && timing === 'seconds' && convention !== 'edf' && Math.abs(aligned.offset) >= 1) {
    const lag = `${formatDuration(Math.abs(aligned.offset))} ${aligned.offset > 0 ? 'after' : 'before'}`;
    warnings.push(`Its times count from the start that it states, ${lag} the recording's.`);
  }
  return aligned;
}

/** Some programs list only the epochs from lights off to lights on. */
function fitBetweenLights({ staged }: Annotations, recording: TimeLine, warnings: string[]): Alignment | null {
  const length = elapsedSeconds(recording);
  const [off, on] = [recording.lights?.off ?? 0, recording.lights?.on ?? length];
  const fits = (seconds: number): boolean => staged !== null && Math.abs(staged.end - seconds) < EPOCH_SECONDS;
  if (off < EPOCH_SECONDS || staged?.start !== 0 || fits(length) || fits(totalSeconds(recording.segments))) return null;
  const edge = Math.floor(off / EPOCH_SECONDS) * EPOCH_SECONDS;
  if (!fits(on - off) && !fits(on - edge)) return null;
  const offset = Math.abs(on - off - staged.end) < 1 ? off : edge;
  warnings.push(
    `It has no times and lasts as long as the lights were off, so it is placed there, ${formatDuration(offset)} into the recording.`,
  );
  return { offset, by: 'start' };
}

function closesGaps(
  annotations: Annotations,
  offset: number,
  { segments, cut }: TimeLine,
  warnings: string[],
): boolean {
  const { convention, timing, told, staged } = annotations;
  if (segments.length < 2 || timing !== 'seconds') return false;
  if (told?.gaps) return told.gaps === 'closed';
  const recorded = totalSeconds(segments) - toRecordedSeconds(offset, segments);
  const { end } = convention === 'rows' && staged ? staged : findFileExtent(annotations);
  // Each stretch may end in part of an epoch. A file that runs on further has kept the gaps after all.
  const elapsed = elapsedSeconds({ segments }) - offset;
  const within = end < recorded + EPOCH_SECONDS && Math.abs(end - recorded) <= Math.abs(end - elapsed);
  if (convention === 'gaps closed' && within) return true;
  if (cut && within && end + offset > segments[0].end) {
    warnings.push(
      'Its times are taken to skip what was cut out of the recording, as other programs show it. If they include that time, say so (--gaps kept).',
    );
    return true;
  }
  if (convention !== 'rows' || !within || end + offset <= segments[0].end) return false;
  const fits = end > recorded - EPOCH_SECONDS * segments.length;
  warnings.push(
    fits
      ? 'It has a row for each recorded epoch, so its rows skip the gaps in the recording.'
      : 'Its rows are taken to run on through the gaps in the recording. If they skip them, say so (--gaps closed).',
  );
  return fits;
}

function toRecordedSeconds(time: number, segments: Span[]): number {
  return time <= 0 ? time : totalSeconds(intersectSpans(segments, [{ start: 0, end: time }]));
}

/** A recording's seconds run on evenly where a file's clock times jump for daylight saving. */
function mapClockChange(
  annotations: Annotations,
  offset: number,
  recording: TimeLine,
  warnings: string[],
): (time: number) => number {
  const { clockChange, clock, timing } = annotations;
  const unchanged = (time: number): number => time;
  const [origin, length] = [parseClock(recording.start), elapsedSeconds(recording)];
  if (timing === 'seconds' || !origin) return unchanged;
  const { at = NaN, hour } = clockChange ?? {};
  const isPast = at + HOUR_SECONDS + offset <= 0;
  if (hour === 'repeated') return isPast ? (time) => time - HOUR_SECONDS : unchanged;

  const mayChange = spansClockChange(origin, length);
  if (hour && !isPast && (spanAt(recording.segments, at + offset + 1) || recording.segments.length === 1)) {
    const overrun = findFileExtent(annotations).end + offset - length;
    const fitsOnlySo = overrun > 2 * EPOCH_SECONDS && overrun <= HOUR_SECONDS + EPOCH_SECONDS;
    const undated = origin.days.every((day) => day <= HIDDEN_DAY);
    if (hour === 'skipped' ? mayChange || undated || fitsOnlySo : mayChange && fitsOnlySo) {
      warnings.push(
        'Its clock skips an hour in the night, as when daylight saving begins; later times are moved back.',
      );
      // No clock shows a time within that hour: it is the end of a stated duration, and right as it is.
      return (time) => (time < at + HOUR_SECONDS ? time : time - HOUR_SECONDS);
    }
  }
  if (mayChange && clock !== 'steady' && clock !== 'utc') {
    warnings.push(
      'Clocks change on this night in some countries, and the file shows no sure sign of it. If its clock did change, later times are an hour off.',
    );
  }
  return unchanged;
}

function spansClockChange({ days, seconds }: ClockTime, length: number): boolean {
  const next = seconds < 3 * HOUR_SECONDS ? 0 : 1;
  return days.some((day) => mayChangeClocks(day + next)) && seconds + length > next * DAY_SECONDS + HOUR_SECONDS;
}
