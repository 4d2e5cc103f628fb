import { InputError } from '../../../core/model/input-error.ts';
import { openSignal, type Derivation } from '../../../core/model/signal.ts';
import type { ConsensusRule, LabelSet } from '../../../core/model/study.ts';
import type { ResolvedSet } from '../../../core/review/resolve-set.ts';
import { resolveStudy, type ResolvedStudy } from '../../../core/review/resolve-study.ts';
import { buildConsensus } from '../../../core/scoring/consensus.ts';
import { insertLabelSet, readLabelSet, type NewLabelSet } from './tables/label-sets.ts';
import type { Project } from './project.ts';
import { assignScorer } from './tables/scorers.ts';
import { studyRecording } from './tables/signals.ts';
import { loadStudy } from './tables/studies.ts';

// The label sets that a person makes within a study.

const RULE_NAMES = { union: 'Union', intersection: 'Intersection', majority: 'Majority' };

/** A new scoring counts as practice, and is left out of the report, until its scorer says otherwise. */
export function startScoring(
  project: Project,
  studyId: number,
  { name, derivation, scorer }: { name: string; derivation: Derivation; scorer: string },
): Promise<LabelSet> {
  return project.write(() => {
    const { segments } = openSignal(studyRecording(project, studyId), derivation);
    const origin = { kind: 'scoring', scorer } as const;
    const set = add(project, studyId, { name, origin, derivation, scoredSpans: segments, leftOut: true });
    if (scorer.trim()) assignScorer(project, studyId, set.id, scorer);
    return set;
  });
}

/** Stores the consensus of the sets as they stand now, edits included. */
export function addConsensus(project: Project, studyId: number, rule: ConsensusRule, ids: number[]): Promise<LabelSet> {
  return project.write(() => {
    const members = findMembers(resolveStudy(loadStudy(project, studyId)), ids);
    const { spindles, searched } = buildConsensus(members, rule);
    return add(project, studyId, {
      name: `${RULE_NAMES[rule]} of ${members.map((set) => set.name).join(', ')}`,
      origin: { kind: 'consensus', rule, setIds: members.map((set) => set.id) },
      derivation: members[0].derivation,
      scoredSpans: [...searched],
      labels: spindles,
    });
  });
}

export function findMembers({ sets }: ResolvedStudy, ids: readonly number[]): ResolvedSet[] {
  const members = sets.filter((set) => ids.includes(set.id));
  if (members.length < 2 || members.length < new Set(ids).size) {
    throw new InputError({
      cause: 'A consensus needs several label sets.',
      remedy: 'Choose two or more of this study.',
    });
  }
  if (members.some((set) => set.outdated)) {
    throw new InputError({
      cause: 'One of the sets is being searched again.',
      remedy: 'Try again when that is done.',
    });
  }
  return members;
}

function add(project: Project, studyId: number, set: NewLabelSet): LabelSet {
  return readLabelSet(project, studyId, insertLabelSet(project, studyId, set));
}
