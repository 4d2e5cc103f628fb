// What happens in a file that was sent for scoring, on the scorer's computer.
import { randomUUID } from 'node:crypto';
import { tidyName, type Assignment } from '../../../../core/model/scorer.ts';
import { intersectSpans, type Span } from '../../../../core/model/spans.ts';
import type { Project } from '../project.ts';
import { readAssignment, writeAssignment } from '../tables/assignment.ts';
import { insertLabelSet } from '../tables/label-sets.ts';

/** Gives the scorer an empty set on each channel. Later it only corrects the name. */
export function beginAssignment(project: Project, typedName: string): Promise<Assignment> {
  return project.write(() => {
    const assignment = readAssignment(project);
    const { studyId, spans: scoredSpans, scorer } = assignment;
    const name = tidyName(typedName);
    const origin = { kind: 'scoring', scorer: name } as const;
    const channels = assignment.channels.map(({ derivation, setId, seen }) => ({
      derivation,
      setId: setId ?? insertLabelSet(project, studyId, { name: 'Your spindles', origin, derivation, scoredSpans }),
      seen,
    }));
    return writeAssignment(project, { ...assignment, scorer: { name, key: scorer?.key ?? randomUUID() }, channels });
  });
}

/** This is not stored as an edit, since undo cannot make a page unseen. */
export function recordSeen(project: Project, setId: number, page: Span): Promise<Assignment> {
  return project.write(() => {
    const assignment = readAssignment(project);
    const channels = assignment.channels.map((one) =>
      one.setId === setId ? { ...one, seen: intersectSpans([...one.seen, page], assignment.spans) } : one,
    );
    return writeAssignment(project, { ...assignment, channels });
  });
}
