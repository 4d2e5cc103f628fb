import { findDeadTime } from '../channels/soundness.ts';
import { editedArtifacts, type ArtifactEdits } from '../model/artifact-edits.ts';
import type { RecordingInfo } from '../model/recording.ts';
import { listLeftOut, type LeaveOut, type ScoredEvent } from '../model/scored-events.ts';
import { derivationName, type Derivation } from '../model/signal.ts';
import { mergeSpans, subtractSpans, type Span } from '../model/spans.ts';
import type { Artifact } from '../model/spindle.ts';
import type { AppliedEdit } from './edit-log.ts';
import { findScoredArtifacts } from './resolve-events.ts';

/** The parts of a study that decide its artifacts. */
export interface MarkedNight {
  info: RecordingInfo;
  events: readonly ScoredEvent[];
  applied: readonly AppliedEdit[];
}

interface MarkSettings {
  markArtifacts: boolean;
  leaveOut?: readonly LeaveOut[];
}

export interface ChannelMarks extends ArtifactEdits {
  /** The part of `marked` that nobody marked, but in which the electrode was dead. */
  dead: Span[];
}

/** All that is known of a channel's artifacts before a search: dead time, the laboratory's marks, and the edits to both. */
export function marksOn(study: MarkedNight, derivation: Derivation, settings?: MarkSettings): ChannelMarks {
  const channel = derivationName(derivation);
  const dead = settings?.markArtifacts === false ? [] : findDeadTime(study.info, derivation);
  let marked = listLeftOut(settings).includes('artifacts') ? findScoredArtifacts(study, derivation) : [];
  let cleared: Span[] = [];
  for (const { edit } of study.applied) {
    if (edit.kind !== 'artifact' || (edit.channel !== null && edit.channel !== channel)) continue;
    marked = edit.marked ? mergeSpans([...marked, edit.span]) : subtractSpans(marked, [edit.span]);
    cleared = edit.marked ? subtractSpans(cleared, [edit.span]) : mergeSpans([...cleared, edit.span]);
  }
  const stillDead = subtractSpans(dead, [...marked, ...cleared]);
  return { marked: mergeSpans([...marked, ...stillDead]), cleared, dead: stillDead };
}

/** The marks laid over those that a run found, in order and apart. */
export function layMarks(found: readonly Artifact[], marks: ChannelMarks): Artifact[] {
  const automatic = found.filter(({ kind }) => kind !== 'manual');
  const dead = marks.dead.map((span): Artifact => ({ ...span, kind: 'flat' }));
  const rest = editedArtifacts(automatic, { marked: [], cleared: marks.dead });
  return editedArtifacts([...rest, ...dead], {
    marked: subtractSpans(marks.marked, marks.dead),
    cleared: marks.cleared,
  });
}
