// Each scorer against the others and against the detector, pooled over a project's studies.
import { groups, sum } from 'd3-array';
import { searchScope } from '../model/counted-time.ts';
import type { Scorer } from '../model/scorer.ts';
import { intersectSpans, totalSeconds, type Span } from '../model/spans.ts';
import { DEFAULT_SETTINGS } from '../model/spindle.ts';
import { countMatches, measureAgreement, poolCounts, type Agreement, type Counts } from '../scoring/agreement.ts';
import { matchScorings } from '../scoring/comparison.ts';
import { eventsIn, type Scoring } from '../scoring/scoring.ts';
import { describeEarlyStop } from '../scoring/seen-time.ts';
import { formatClock } from '../text/times.ts';
import { judgeLikeness, type Basis } from '../method/basis.ts';
import { describeBasis } from './describe-basis.ts';
import { listAutomatic } from './progress.ts';
import type { ResolvedSet } from './resolve-set.ts';
import { listScorers, resultOn, type ResolvedStudy } from './resolve-study.ts';
import { findUnconfirmedSpan } from './unconfirmed-span.ts';

export interface PooledAgreement extends Agreement {
  studies: number;
  comparedSeconds: number;
}

export interface ScorerStanding {
  scorerId: number;
  name: string;
  studies: number;
  scoredSeconds: number;
  spindles: number;
  stoppedEarly: boolean;
  withOthers: PooledAgreement | null;
  withDetector: PooledAgreement | null;
}

export interface ListedSet {
  studyId: number;
  study: string;
  setId: number;
  name: string;
  channel: string;
  scorer: string | null;
  scoredSeconds: number;
}

export interface ScorerPanel {
  scorers: ScorerStanding[];
  /** A null `candidate` is the detector. */
  pairs: (PooledAgreement & { reference: string; candidate: string | null })[];
  /** Label sets that nobody has said the scorer of. They are in no figure. */
  unassigned: ListedSet[];
  assigned: ListedSet[];
  warnings: string[];
}

/** `asked` is the time that was sent to be scored, by the id of the set that came back. */
export interface Attribution {
  scorers: readonly Scorer[];
  asked: ReadonlyMap<number, Span[]>;
}

interface Opinion extends Scoring {
  studyId: number;
  scorer: Scorer;
  stoppedEarly: boolean;
}

interface Meeting extends Counts {
  studyId: number;
  reference: Scorer;
  candidate: Scorer | null;
  seconds: number;
}

/** `studies` is read once, so that one study need be in memory at a time. */
export function compareScorers(studies: Iterable<ResolvedStudy>, attribution: Attribution): ScorerPanel {
  const { scorers } = attribution;
  const panel: ScorerPanel = { scorers: [], pairs: [], unassigned: [], assigned: [], warnings: [] };
  const [opinions, meetings, bases]: [Opinion[], Meeting[], Basis[]] = [[], [], []];
  for (const study of studies) {
    const sets = listScorers(study).filter(({ origin, leftOut }) => origin.kind !== 'consensus' && !leftOut);
    for (const [channel, onChannel] of groups(sets, (set) => set.channel)) {
      const warn = (text: string): unknown => panel.warnings.push(`${study.name}, ${channel}: ${text}`);
      for (const { id: setId, name, scoredSpans } of onChannel) {
        const scorer = scorers.find(({ setIds }) => setIds.includes(setId))?.name ?? null;
        const listed = { studyId: study.id, study: study.name, setId, name, channel, scorer };
        panel[scorer === null ? 'unassigned' : 'assigned'].push({
          ...listed,
          scoredSeconds: totalSeconds(scoredSpans),
        });
      }
      const here = gatherOpinions(study, onChannel, attribution, warn);
      opinions.push(...here);
      const run = here.length > 0 ? findRun(study, channel) : undefined;
      // People are compared over the time that the detector is, or the two agreements could not be set side by side.
      const counted =
        run && !run.outdated
          ? run.searched
          : searchScope({ ...study, segments: study.info.segments }, DEFAULT_SETTINGS.stages);
      const within = here.map((one) => ({ ...one, searched: intersectSpans(one.searched, counted) }));
      within.forEach((one, i) =>
        meetings.push(...within.slice(i + 1).flatMap((other) => meet(one, other, other.scorer))),
      );
      if (run?.outdated) warn('The detector is left out until the night has been searched again.');
      if (!run || run.outdated) continue;
      bases.push(describeBasis(run, study));
      // With a reviewer's verdicts the detector would be one more person's opinion.
      meetings.push(...here.flatMap((one) => meet(one, { spindles: listAutomatic(run), searched: counted }, null)));
    }
  }
  const differences = judgeLikeness(bases, 'pool').obstacles;
  if (differences.length > 0)
    panel.warnings.push(`The detector's figures pool searches that differ in ${differences.join(' and ')}.`);
  panel.scorers = scorers.flatMap((scorer) => describeStanding(scorer, opinions, meetings) ?? []);
  panel.pairs = scorers.flatMap((reference) =>
    [...scorers, null].flatMap((candidate) => {
      const pooled = poolMeetings(meetings.filter((one) => one.reference === reference && one.candidate === candidate));
      return pooled ? { ...pooled, reference: reference.name, candidate: candidate && candidate.name } : [];
    }),
  );
  return panel;
}

/** One for each person, in the order of the scorers. */
function gatherOpinions(
  study: ResolvedStudy,
  sets: readonly ResolvedSet[],
  { scorers, asked }: Attribution,
  warn: (text: string) => unknown,
): Opinion[] {
  return scorers.flatMap((scorer) => {
    const own = sets.filter(({ id }) => scorer.setIds.includes(id));
    const set = own.at(-1);
    if (!set) return [];
    if (own.length > 1) warn(`${scorer.name} has ${own.length} label sets. Only the latest, “${set.name}”, counts.`);
    const sent = asked.get(set.id);
    const span = sent ? null : findUnconfirmedSpan(set, study);
    const stop = sent ? describeEarlyStop(sent, set.scoredSpans) : span && describeLabelledPart(span, study);
    if (stop) warn(`${scorer.name} ${stop}`);
    const searched = span ? intersectSpans(set.searched, [span]) : set.searched;
    const spindles = eventsIn(set.spindles, searched).map(({ onset, duration }) => ({ onset, duration }));
    return { studyId: study.id, scorer, stoppedEarly: stop !== null, searched, spindles };
  });
}

function describeLabelledPart(span: Span, { info }: ResolvedStudy): string {
  const [from, to] = [span.start, span.end].map((time) => formatClock(info.start, time));
  return `has labels only from ${from} to ${to}. Only that time counts here, until you say under Compare what was scored.`;
}

function findRun(study: ResolvedStudy, channel: string): ResolvedSet | undefined {
  const result = resultOn(study, channel);
  return result?.detection ? result : study.sets.findLast((set) => set.channel === channel && set.detection);
}

function meet(opinion: Opinion, other: Scoring, candidate: Scorer | null): Meeting[] {
  const matching = matchScorings(opinion, other);
  const seconds = totalSeconds(matching.common);
  const { studyId, scorer: reference } = opinion;
  return seconds > 0 ? [{ studyId, reference, candidate, seconds, ...countMatches(matching) }] : [];
}

function describeStanding(scorer: Scorer, opinions: Opinion[], meetings: Meeting[]): ScorerStanding | null {
  const own = opinions.filter((opinion) => opinion.scorer === scorer);
  if (own.length === 0) return null;
  const asReference = meetings.filter(({ reference }) => reference === scorer);
  const turned = meetings
    .filter(({ candidate }) => candidate === scorer)
    .map((one) => ({ ...one, falsePositives: one.falseNegatives, falseNegatives: one.falsePositives }));
  return {
    scorerId: scorer.id,
    name: scorer.name,
    studies: new Set(own.map(({ studyId }) => studyId)).size,
    scoredSeconds: sum(own, ({ searched }) => totalSeconds(searched)),
    spindles: sum(own, ({ spindles }) => spindles.length),
    stoppedEarly: own.some(({ stoppedEarly }) => stoppedEarly),
    withOthers: poolMeetings([...asReference.filter(({ candidate }) => candidate !== null), ...turned]),
    withDetector: poolMeetings(asReference.filter(({ candidate }) => candidate === null)),
  };
}

function poolMeetings(meetings: readonly Meeting[]): PooledAgreement | null {
  if (meetings.length === 0) return null;
  return {
    ...measureAgreement(poolCounts(meetings)),
    studies: new Set(meetings.map(({ studyId }) => studyId)).size,
    comparedSeconds: sum(meetings, ({ seconds }) => seconds),
  };
}
