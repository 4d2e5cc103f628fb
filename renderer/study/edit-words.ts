import { describeEventCounts } from '../../core/intake/scored-events.ts';
import type { Edit, LoggedEdit, Verdict } from '../../core/model/edits.ts';
import { toSpan } from '../../core/model/events.ts';
import { SCORED_KIND_NAMES } from '../../core/model/scored-events.ts';
import { derivationName } from '../../core/model/signal.ts';
import { totalSeconds, type Span } from '../../core/model/spans.ts';
import { replayLog, type AppliedEdit } from '../../core/review/edit-log.ts';
import { resolveStaging } from '../../core/review/resolve-staging.ts';
import { formatCount, formatNumber } from '../../core/text/numbers.ts';
import { formatClock, formatDuration } from '../../core/text/times.ts';
import type { OpenStudy } from './open-study.svelte.ts';

type Study = Pick<OpenStudy, 'record' | 'resolved'>;

const MANNER_WORDS = { seen: '', unseen: ' without viewing', 'spot check': ' in the spot check' };

/** Where on the time line an edit acted. Null for one that concerns a whole set. */
export function locateEdit(study: Study, { id, edit }: AppliedEdit): Span | null {
  const instant = (time: number | null): Span | null => (time === null ? null : { start: time, end: time });
  switch (edit.kind) {
    case 'add':
    case 'draw':
    case 'resize':
      return toSpan(edit);
    case 'move':
      return toSpan(edit.to);
    case 'verdicts':
      return edit.marks.length > 0 && edit.drawn !== null ? toSpan(edit.marks[0]) : null;
    case 'judge': {
      const [labelId] = edit.labelIds;
      const label = study.resolved.sets
        .find((set) => set.id === edit.setId)
        ?.candidates.find((one) => one.id === labelId);
      const added = label ? undefined : loggedEdit(study, -labelId, 'add');
      const timed = label ?? added;
      return timed ? toSpan(timed) : null;
    }
    case 'restage':
    case 'artifact':
      return edit.span;
    case 'addEvents':
      return edit.events[0].origin === 'person' ? toSpan(edit.events[0]) : null;
    case 'changeEvent':
      return toSpan(edit.to ?? edit.from);
    case 'note':
      return instant(edit.time);
    case 'removeNote':
      return instant(loggedEdit(study, edit.noteId, 'note')?.time ?? null);
    case 'lights':
      return edit.breaks ? null : instant(edit[changedLight(study, id, edit)]);
    default:
      return null;
  }
}

/** One line in the past tense, such as "Rejected the spindle at 23:41:07". */
export function describeEdit(study: Study, applied: AppliedEdit): string {
  const place = locateEdit(study, applied);
  const at = place ? ` at ${formatClock(study.record.info.start, place.start)}` : '';
  const { edit } = applied;
  switch (edit.kind) {
    case 'judge':
      return describeVerdicts(
        edit.labelIds.map(() => edit.verdict),
        at,
      );
    case 'verdicts': {
      if (edit.drawn === null) return 'Discarded the spot check';
      if (edit.marks.length === 0) return 'Used earlier verdicts in the spot check';
      const channels = new Set(edit.marks.map((mark) => mark.channel ?? edit.channel)).size;
      const verdicts = edit.marks.map(({ verdict }) => verdict);
      if (channels === 1) return describeVerdicts(verdicts, at) + MANNER_WORDS[edit.manner];
      const isOneSpindle = channels === verdicts.length && new Set(verdicts).size === 1 && !edit.drawn;
      const words = isOneSpindle ? describeVerdicts([verdicts[0]], at) : describeVerdicts(verdicts, at, 'detection');
      return `${words} on ${channels} channels${MANNER_WORDS[edit.manner]}`;
    }
    case 'add':
    case 'draw':
      return `Added a spindle of ${formatNumber(edit.duration, 2)} s${at}`;
    case 'resize':
    case 'move':
      return `Made the spindle${at} ${formatNumber((edit.kind === 'move' ? edit.to : edit).duration, 2)} s long`;
    case 'choose':
      return `Made ${nameSet(study, edit.setId)} the result`;
    case 'renameSet':
      return `Renamed a label set to “${edit.name}”`;
    case 'removeSet':
      return `Removed ${nameSet(study, edit.setId)}`;
    case 'leaveOut':
      return edit.leftOut
        ? `Left ${nameSet(study, edit.setId)} out of the report`
        : `Put ${nameSet(study, edit.setId)} in the report`;
    case 'hypnogram':
      if (edit.origin.kind === 'estimate') return 'Estimated the time in N2 or N3';
      return edit.origin.kind === 'file'
        ? `Took the hypnogram from ${edit.origin.fileName ?? 'a file'}`
        : 'Removed the hypnogram';
    case 'restage':
      return `Staged the epoch${at} as ${edit.stage ?? 'unscored'}`;
    case 'artifact': {
      const seconds = formatNumber(edit.span.end - edit.span.start, 1);
      return `${edit.marked ? 'Marked' : 'Cleared'} ${seconds} s of artifact on ${edit.channel ?? 'all channels'}${at}`;
    }
    case 'addEvents':
      return `Added ${describeEventCounts(edit.events)}${at || ' from a file'}`;
    case 'changeEvent':
      return describeEventChange(edit, at);
    case 'note':
      return `Noted “${edit.text}”${at}`;
    case 'removeNote':
      return `Removed the note${at}`;
    case 'lights':
      if (edit.breaks)
        return `Made the recording ${edit.naps ? `${edit.breaks.length + 1} naps` : `one night, with ${formatCount(edit.breaks.length, 'break')} in the dark`}`;
      return `${place ? 'Set' : 'Cleared'} lights ${changedLight(study, applied.id, edit)}${at}`;
    case 'scoredSpans':
      return `Set the scored time to ${formatDuration(totalSeconds(edit.spans))}`;
    case 'sensitivity':
      return `Set the sensitivity to ${formatNumber(edit.sensitivity)}`;
  }
}

function describeEventChange({ from, to }: EditOf<'changeEvent'>, at: string): string {
  const event = `the ${SCORED_KIND_NAMES[from.kind].one}${at}`;
  if (!to) return `Deleted ${event}`;
  if (to.kind !== from.kind) return `Counted ${event} among the ${SCORED_KIND_NAMES[to.kind].many}`;
  return Math.abs(to.duration - from.duration) < 1e-6
    ? `Moved ${event}`
    : `Made ${event} ${formatNumber(to.duration, 1)} s long`;
}

function describeVerdicts(verdicts: readonly (Verdict | null)[], at: string, noun = 'spindle'): string {
  const parts = (['accepted', 'rejected', null] as const).flatMap((verdict) => {
    const count = verdicts.filter((given) => given === verdict).length;
    const spindles = verdicts.length === 1 ? `the spindle${at}` : formatCount(count, noun);
    return count === 0 ? [] : verdict ? `${verdict} ${spindles}` : `made ${spindles} unreviewed again`;
  });
  return parts.join(' and ').replace(/^./, (first) => first.toUpperCase());
}

function nameSet({ record, resolved }: Study, setId: number): string {
  const set = [...resolved.sets, ...record.labelSets].find(({ id }) => id === setId);
  return set ? `“${set.name}” on ${derivationName(set.derivation)}` : 'a label set';
}

export function describeStep(study: Study, kind: 'undo' | 'redo', applied: AppliedEdit): string {
  return `${kind === 'undo' ? 'Undid' : 'Redid'}: ${describeEdit(study, applied)}`;
}

interface HistoryEntry extends Pick<LoggedEdit, 'author' | 'at'> {
  /** Null for an edit itself. */
  step: 'undo' | 'redo' | null;
  /** The edit that was made, taken back or brought back. */
  subject: AppliedEdit;
}

export function listHistory(log: readonly LoggedEdit[]): HistoryEntry[] {
  const entries: HistoryEntry[] = [];
  replayLog(log, ({ author, at, edit: { kind } }, subject) => {
    entries.push({ author, at, step: kind === 'undo' || kind === 'redo' ? kind : null, subject });
  });
  return entries;
}

type EditOf<Kind> = Extract<Edit, { kind: Kind }>;

function loggedEdit<Kind extends Edit['kind']>(study: Study, id: number, kind: Kind): EditOf<Kind> | undefined {
  const edit = study.record.edits.find((entry) => entry.id === id)?.edit;
  return edit?.kind === kind ? (edit as EditOf<Kind>) : undefined;
}

/** The edit holds both lights, so which one it changed shows only against those in force before it. */
function changedLight(study: Study, id: number, edit: EditOf<'lights'>): 'off' | 'on' {
  const { applied } = replayLog(study.record.edits.filter((entry) => entry.id < id));
  return edit.off === resolveStaging(study.record, applied).lights.off ? 'on' : 'off';
}
