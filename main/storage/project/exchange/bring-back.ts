import type { ReturnPreview } from '../../../../core/contract/scorers.ts';
import { toSpan, type Timed } from '../../../../core/model/events.ts';
import { InputError } from '../../../../core/model/input-error.ts';
import { tidyName } from '../../../../core/model/scorer.ts';
import { derivationName, openSignal } from '../../../../core/model/signal.ts';
import { intersectSpans, mergeSpans, subtractSpans, totalSeconds, type Span } from '../../../../core/model/spans.ts';
import type { ResolvedSet } from '../../../../core/review/resolve-set.ts';
import { resolveStudy } from '../../../../core/review/resolve-study.ts';
import { eventsIn } from '../../../../core/scoring/scoring.ts';
import { describeEarlyStop } from '../../../../core/scoring/seen-time.ts';
import { formatCount } from '../../../../core/text/numbers.ts';
import { formatMoment } from '../../../../core/text/times.ts';
import type { Project } from '../project.ts';
import { appendEdit } from '../tables/edits.ts';
import { insertLabelSet, readLabelSet, replaceContents } from '../tables/label-sets.ts';
import { insertLabels } from '../tables/labels.ts';
import { appendLog } from '../tables/project-log.ts';
import {
  assignScorer,
  findScorer,
  markReturned,
  readReturnedSets,
  readScorers,
  type ReturnedSet,
} from '../tables/scorers.ts';
import { studyRecording } from '../tables/signals.ts';
import { checkUnlocked } from '../tables/signatures.ts';
import { loadStudy } from '../tables/studies.ts';
import type { ReturnedScoring } from './read-return.ts';

/** `stated` is a scored time that was set by hand. */
type Earlier = ReturnedSet & { set: ResolvedSet; stated: Span[] | undefined };

const NOT_BLIND = 'The scorer could see the result’s spindles, so their agreement is not independent.';

export function previewReturn(project: Project, studyId: number, scoring: ReturnedScoring): ReturnPreview {
  const earlier = listEarlier(project, studyId, scoring);
  checkNotOlder(earlier, scoring);
  const scorers = readScorers(project);
  const scorerOf = ({ setId }: Earlier): string[] =>
    scorers.filter(({ setIds }) => setIds.includes(setId)).map(({ name }) => name);
  const repeated = earlier.filter(({ scoringKey }) => scoringKey === scoring.key);
  const channels = scoring.channels.map((one) => ({ ...one, channel: derivationName(one.derivation) }));
  const results = earlier.filter(({ set }) => set.isResult).map(({ set }) => set);
  return {
    typedName: scoring.name,
    isRepeat: repeated.length > 0,
    knownAs: repeated.flatMap(scorerOf).at(0) ?? findScorer(project, scoring.name)?.name ?? null,
    channels: channels.map(({ channel, spindles, seen, asked }) => ({
      channel,
      spindles: spindles.length,
      seenSeconds: totalSeconds(seen),
      askedSeconds: totalSeconds(asked),
    })),
    returnedBefore: earlier.flatMap(scorerOf),
    warnings: [
      ...channels.flatMap(({ channel, asked, seen }) => {
        const stop = describeEarlyStop(asked, seen);
        return stop ? `On ${channel}, the scorer ${stop}` : [];
      }),
      ...channels
        .filter(({ strays }) => strays > 0)
        .map(
          ({ channel, strays }) =>
            `On ${channel}, ${formatCount(strays, 'mark lies', 'marks lie')} outside the time scored, and will not be taken.`,
        ),
      ...(scoring.blind ? [] : [NOT_BLIND]),
      ...(scoring.hasOtherEdits ? ['The scorer’s notes, stages and lights stay in their file.'] : []),
      ...results.map(({ name, channel }) => `“${name}” is the result on ${channel}: updating it changes the report.`),
    ],
  };
}

/** A scorer has one returned set on a channel. A file replaces it on the pages that were seen, and leaves the rest. */
export function bringBack(
  project: Project,
  studyId: number,
  scoring: ReturnedScoring,
  { scorer, author }: { scorer: string; author: string },
): Promise<void> {
  return project.write(() => {
    checkUnlocked(project, studyId);
    const earlier = listEarlier(project, studyId, scoring);
    checkNotOlder(earlier, scoring);
    const known = findScorer(project, scorer);
    const name = known?.name ?? tidyName(scorer);
    for (const { derivation, asked, seen, artifacts, spindles } of scoring.channels) {
      if (seen.length === 0) continue;
      openSignal(studyRecording(project, studyId), derivation);
      const here = earlier.filter(({ set }) => set.channel === derivationName(derivation));
      const before =
        here.find(({ scoringKey }) => scoringKey === scoring.key) ??
        here.findLast(({ setId }) => known?.setIds.includes(setId));
      const origin = { kind: 'scorer', fileName: scoring.fileName } as const;
      const setId = before?.setId ?? insertLabelSet(project, studyId, { name, origin, derivation });
      const old = readLabelSet(project, studyId, setId);
      const [scoredSpans, allAsked] = [
        [...old.scoredSpans, ...seen],
        [...(before?.asked ?? []), ...asked],
      ].map((spans) => subtractSpans(spans, artifacts));
      const stop = describeEarlyStop(allAsked, scoredSpans);
      const blind = scoring.blind && !old.warnings.includes(NOT_BLIND);
      const warnings = [...(stop ? [`The scorer ${stop}`] : []), ...(blind ? [] : [NOT_BLIND])];
      replaceContents(project, studyId, setId, { scoredSpans, warnings });
      const kept = eventsIn(old.labels, subtractSpans(scoredSpans, seen)).filter(
        (label) => intersectSpans([toSpan(label)], spindles.map(toSpan)).length === 0,
      );
      storeByOnset(project, setId, [...kept, ...spindles]);
      // A scored time that was set by hand would otherwise hide the new pages.
      const added = subtractSpans(seen, old.scoredSpans);
      if (before?.stated && added.length > 0) {
        const spans = mergeSpans([...before.stated, ...added]);
        appendEdit(project, studyId, author, { kind: 'scoredSpans', setId, spans });
      }
      assignScorer(project, studyId, setId, name);
      markReturned(project, { setId, scoringKey: scoring.key, asked: allAsked, workedUntil: scoring.workedUntil });
    }
    appendLog(project, { action: 'returned', author, studyId, details: `${name}, from ${scoring.fileName}` });
  });
}

/** An earlier copy of a file that has come back would erase the marks made since. */
function checkNotOlder(earlier: readonly Earlier[], { fileName, key, workedUntil }: ReturnedScoring): void {
  const newer = earlier.find((set) => set.scoringKey === key && (set.workedUntil ?? '') > workedUntil);
  if (!newer?.workedUntil) return;
  throw new InputError({
    file: fileName,
    cause: `This is an older copy. The scoring that came back before has marks up to ${formatMoment(newer.workedUntil)}, which it would erase.`,
    remedy: `Choose the scorer’s latest copy. To go back to this one, first remove the set “${newer.set.name}”.`,
  });
}

/** The study's returned sets on the file's channels, less any that were removed. */
function listEarlier(project: Project, studyId: number, { channels }: ReturnedScoring): Earlier[] {
  const names = channels.map(({ derivation }) => derivationName(derivation));
  const study = resolveStudy(loadStudy(project, studyId));
  const sets = study.sets.filter(({ channel }) => names.includes(channel));
  const readPreamble = (id: number): Span[] | undefined =>
    study.applied.flatMap(({ edit }) => (edit.kind === 'scoredSpans' && edit.setId === id ? [edit.spans] : [])).at(-1);
  return readReturnedSets(project).flatMap((returned) =>
    sets.filter(({ id }) => id === returned.setId).map((set) => ({ ...returned, set, stated: readPreamble(set.id) })),
  );
}

/** A label's id is its onset in milliseconds, so a correction made here still finds it after an update. */
function storeByOnset(project: Project, setId: number, labels: readonly Timed[]): void {
  const byId = new Map(labels.map(({ onset, duration }) => [Math.round(onset * 1000) + 1, { onset, duration }]));
  for (const [id, label] of byId) insertLabels(project, setId, [label], id);
}
