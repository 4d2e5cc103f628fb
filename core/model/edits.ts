import { group } from 'd3-array';
import type { Timed } from './events.ts';
import type { ScoredEvent } from './scored-events.ts';
import type { Span } from './spans.ts';
import type { Stage } from './stages.ts';
import type { Lights, Staging } from './staging.ts';

export type Verdict = 'accepted' | 'rejected';

/** How a verdict came about. `unseen` is one given to many spindles at once, without their being shown. */
export const MANNERS = ['seen', 'unseen', 'spot check'] as const;
export type VerdictSource = (typeof MANNERS)[number];

/** With a `channel` of its own it lies there, so that one edit can judge a spindle on every channel. */
export type Mark = Timed & { verdict: Verdict | null; channel?: string };

/** One screen of a spot check: the tiles that were drawn, and the channels that it draws from. */
export interface DrawnTiles {
  channels: string[];
  tiles: Timed[];
}

export interface VerdictsEdit {
  kind: 'verdicts';
  channel: string;
  manner: VerdictSource;
  marks: Mark[];
  /** Null discards the spot check. The spot checks of earlier releases have none, and drew just their marks. */
  drawn?: DrawnTiles | null;
}

/** What a person says about a stretch of EEG. It holds for whichever set is the channel's result. */
export type ChannelEdit = { channel: string } & (
  VerdictsEdit | ({ kind: 'draw' } & Timed) | { kind: 'move'; from: Timed; to: Timed }
);

export function isChannelEdit(edit: Edit): edit is ChannelEdit {
  return edit.kind === 'verdicts' || edit.kind === 'draw' || edit.kind === 'move';
}

/** A study is resolved again after every key, and each channel then asks each edit for its part. */
const marksByChannel = new WeakMap<VerdictsEdit, Map<string, Mark[]>>();

export function listMarksOn(edit: VerdictsEdit, channel: string): Mark[] {
  const parts = marksByChannel.get(edit) ?? group(edit.marks, (mark) => mark.channel ?? edit.channel);
  marksByChannel.set(edit, parts);
  return parts.get(channel) ?? [];
}

/** Whether the edit judges, draws or moves a spindle on this channel. */
export function correctsChannel(edit: Edit, channel: string | null): edit is ChannelEdit {
  if (channel === null || !isChannelEdit(edit)) return false;
  return edit.kind === 'verdicts' ? listMarksOn(edit, channel).length > 0 : edit.channel === channel;
}

export type EventShape = Pick<ScoredEvent, 'kind' | 'onset' | 'duration'>;

/** One change to a study. */
export type Edit =
  | ChannelEdit
  /** These three correct a person's own set. */
  | { kind: 'judge'; setId: number; labelIds: number[]; verdict: Verdict | null }
  | ({ kind: 'add'; setId: number } & Timed)
  | ({ kind: 'resize'; setId: number; labelId: number } & Timed)
  /** Makes the set its channel's result. With `replaces`, the run that was the result is removed. */
  | { kind: 'choose'; setId: number; replaces: boolean }
  | { kind: 'renameSet'; setId: number; name: string }
  | { kind: 'removeSet'; setId: number }
  | { kind: 'leaveOut'; setId: number; leftOut: boolean }
  | { kind: 'scoredSpans'; setId: number; spans: Span[] }
  /** `otherSetIds` are the results of the study's other channels, which change with it. */
  | { kind: 'sensitivity'; setId: number; sensitivity: number; otherSetIds?: number[] }
  /** Takes the place of the stages as they stood, restaged epochs included. */
  | ({ kind: 'hypnogram' } & Staging)
  | { kind: 'restage'; span: Span; stage: Stage | null }
  /** `channel` is a derivation's name, or null for all channels. */
  | { kind: 'artifact'; channel: string | null; span: Span; marked: boolean }
  /** Without `breaks`, it moves the two ends and leaves the rest. */
  | ({ kind: 'lights' } & Lights)
  /** One that a person drew, or all those of a file. */
  | { kind: 'addEvents'; events: ScoredEvent[] }
  /** Null deletes it. `from` is the event as it stood, for the history. */
  | { kind: 'changeEvent'; eventId: number; from: EventShape; to: EventShape | null }
  | { kind: 'note'; time: number; text: string }
  | { kind: 'removeNote'; noteId: number };

/** Undo and redo are entries too, so the log only grows and is a whole audit trail. */
export type LogEntry = Edit | { kind: 'undo' } | { kind: 'redo' };

export interface LoggedEdit {
  /** Positive, and rising through the log. */
  id: number;
  author: string;
  /** The operating system's account. Absent or empty where it is not known. */
  account?: string;
  /** ISO 8601, in UTC. */
  at: string;
  edit: LogEntry;
}
