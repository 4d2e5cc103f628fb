import type { Recording } from '../../model/recording.ts';
import { totalSeconds, type Span } from '../../model/spans.ts';
import { formatCount } from '../../text/numbers.ts';
import { formatDuration } from '../../text/times.ts';
import type { Annotations } from './annotations.ts';

/** What the reader of any recording format gives. */
export interface FileRecording extends Recording {
  /**
   * The stages and events in the recording itself. The first call may read a little of every record. Where they hold no
   * stages, `stageSignal` takes those of a signal of stage numbers, which may raise the question of what they mean.
   */
  annotations(also?: { stageSignal: boolean }): Annotations;
}

export function describeGaps(segments: readonly Span[]): string[] {
  if (segments.length < 2) return [];
  const missing = formatDuration(segments[segments.length - 1].end - totalSeconds(segments));
  return [`The recording has ${formatCount(segments.length - 1, 'gap')}, ${missing} in all.`];
}
