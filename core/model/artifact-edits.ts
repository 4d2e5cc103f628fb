import { subtractSpans, type Span } from './spans.ts';
import type { Artifact } from './spindle.ts';

/** What a person has said about one channel. No time is in both lists. */
export interface ArtifactEdits {
  marked: Span[];
  cleared: Span[];
}

/** A person's marks override the automatic ones. */
export function editedArtifacts(automatic: readonly Artifact[], { marked, cleared }: ArtifactEdits): Artifact[] {
  const overridden = [...marked, ...cleared];
  return [
    ...automatic.flatMap((mark) => subtractSpans([mark], overridden).map((rest) => ({ ...rest, kind: mark.kind }))),
    ...marked.map((span): Artifact => ({ ...span, kind: 'manual' })),
  ].sort((a, b) => a.start - b.start);
}
