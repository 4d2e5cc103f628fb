import type { ArtifactEdits } from '../model/artifact-edits.ts';
import { searchScope, type Night } from '../model/counted-time.ts';
import { intersectSpans, totalSeconds } from '../model/spans.ts';
import type { Stage } from '../model/stages.ts';
import { stagesWithin } from './resolve-staging.ts';

export interface SearchInputs {
  artifactEdits: ArtifactEdits;
  /** A digest of the inputs. Two searches with the same settings and the same digest find the same spindles. */
  basis: string;
}

/**
 * A detector's background is a median, which a few marks hardly move. So they are kept from it and only take time and
 * spindles away afterwards, and marking an artifact does not reshuffle a review in progress.
 */
const SHARE_THAT_MOVES_BACKGROUND = 0.1;

/** All that a person can change of what a detector is given. */
export function searchInputs(night: Night, stages: readonly Stage[], { marked, cleared }: ArtifactEdits): SearchInputs {
  const scope = searchScope(night, stages);
  const many = totalSeconds(intersectSpans(marked, scope)) > SHARE_THAT_MOVES_BACKGROUND * totalSeconds(scope);
  const artifactEdits = { marked: many ? marked : [], cleared };
  const staged = stagesWithin(night.hypnogram, scope).map(({ start, end, stage }) => [start, end, stage]);
  const spans = [scope, artifactEdits.marked, cleared].map((list) => list.map(({ start, end }) => [start, end]));
  return { artifactEdits, basis: JSON.stringify([staged, ...spans]) };
}
