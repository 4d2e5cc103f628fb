// A study's scored events as they now stand, and the time that they take from a channel.
import { channelKind, parseElectrodes, plainLabel } from '../channels/electrodes.ts';
import { toSpan } from '../model/events.ts';
import type { RecordingInfo } from '../model/recording.ts';
import { distinctEvents, type ScoredEvent, type ScoredKind } from '../model/scored-events.ts';
import { derivationName, type Derivation } from '../model/signal.ts';
import { mergeSpans, type Span } from '../model/spans.ts';
import type { AppliedEdit } from './edit-log.ts';

export interface StudyEvent extends ScoredEvent {
  /** Its place among all the events that the study has had, from 1: the imported ones, then those of each edit. */
  id: number;
  /** A person has moved it or changed its kind. */
  changed?: true;
}

export interface ResolvedEvents {
  /** In order of onset. */
  events: StudyEvent[];
  /** How many a person has drawn, changed or deleted. */
  editedEvents: number;
}

/** A study is resolved again after every key, and few keys change its events. */
const lastResolved = new WeakMap<readonly ScoredEvent[], { edits: AppliedEdit[]; resolved: ResolvedEvents }>();
const NONE: readonly ScoredEvent[] = [];

export function resolveEvents(imported: readonly ScoredEvent[] = NONE, all: readonly AppliedEdit[]): ResolvedEvents {
  const edits = all.filter(({ edit }) => 'events' in edit || edit.kind === 'changeEvent');
  const last = lastResolved.get(imported);
  const isSame = ({ id, edit }: AppliedEdit, i: number): boolean => id === edits[i].id && edit === edits[i].edit;
  if (last?.edits.length === edits.length && last.edits.every(isSame)) return last.resolved;
  const resolved = replayEvents(imported, edits);
  lastResolved.set(imported, { edits, resolved });
  return resolved;
}

function replayEvents(imported: readonly ScoredEvent[], edits: readonly AppliedEdit[]): ResolvedEvents {
  let lastId = 0;
  const number = (events: readonly ScoredEvent[]): StudyEvent[] => events.map((event) => ({ ...event, id: ++lastId }));
  // Duplicates are removed last, so that an event which is also in the recording stays when the hypnogram is replaced.
  let events = number(imported);
  let deleted: StudyEvent[] = [];
  for (const { edit } of edits) {
    if (edit.kind === 'hypnogram' && edit.events) {
      [events, deleted] = [events, deleted].map((some) => some.filter(({ origin }) => origin !== 'hypnogram'));
    }
    if (edit.kind === 'hypnogram' || edit.kind === 'addEvents') events = [...events, ...number(edit.events ?? [])];
    const target = edit.kind === 'changeEvent' && events.find((event) => event.id === edit.eventId);
    if (!target) continue;
    const copies = events.filter(
      (event) => Math.abs(event.onset - target.onset) < 1 && distinctEvents([target, event]).length === 1,
    );
    const [{ channels }] = distinctEvents(copies);
    events = events.filter((event) => !copies.includes(event));
    if (edit.to) events.push({ ...target, channels, ...edit.to, changed: true });
    else if (target.origin !== 'person') deleted.push(target);
  }
  const standing = distinctEvents(events);
  const edited = standing.filter(({ origin, changed }) => changed || origin === 'person');
  return { events: standing, editedEvents: edited.length + deleted.length };
}

export function findEventTime(events: readonly ScoredEvent[], kinds: readonly ScoredKind[]): Span[] {
  return mergeSpans(events.filter(({ kind }) => kinds.includes(kind)).map(toSpan));
}

/** The time of the artifacts that were marked on this derivation, on one of its electrodes, or on no channel. */
export function findScoredArtifacts(
  { events, info }: { events: readonly ScoredEvent[]; info: Pick<RecordingInfo, 'channels'> },
  derivation: Derivation,
): Span[] {
  const artifacts = events.filter(({ kind }) => kind === 'artifact');
  const named = [...new Set(artifacts.flatMap(({ channels }) => channels))];
  const own = new Set(named.filter((name) => concerns(name, derivation, info)));
  const applies = ({ channels }: ScoredEvent): boolean =>
    channels.length === 0 || channels.some((name) => own.has(name));
  return mergeSpans(artifacts.filter(applies).map(toSpan));
}

/** Scoring files spell channels in their own way: "C4" or "C4-A1" for C4-M1, or only "EEG". */
function concerns(name: string, derivation: Derivation, { channels }: Pick<RecordingInfo, 'channels'>): boolean {
  const parts = [derivation.channel, ...(derivation.references.length <= 2 ? derivation.references : [])];
  if ([derivationName(derivation), ...parts].some((part) => plainLabel(part) === plainLabel(name))) return true;
  const marked = parseElectrodes(name);
  const own = parts.flatMap((part) => Object.values(parseElectrodes(part) ?? {}));
  if (marked && own.length > 0) {
    // A mark on F4-M1 says nothing of M1, but one on M1 alone spoils all that is referenced to it.
    const isTurned = marked.reference !== null && marked.reference === own[0] && own.includes(marked.active);
    return marked.active === own[0] || isTurned || (marked.reference === null && own.includes(marked.active));
  }
  const isAnother = channels.some(({ label }) => plainLabel(label) === plainLabel(name));
  return !isAnother && channelKind({ label: name }) === 'eeg';
}
