import { byOnset, type Timed } from './events.ts';

/** Projects store these names. A note is anything else that the laboratory's system marked. */
export const SCORED_KINDS = ['artifact', 'arousal', 'breathing', 'desaturation', 'limb', 'note'] as const;
export type ScoredKind = (typeof SCORED_KINDS)[number];

export const SCORED_KIND_NAMES: Record<ScoredKind, { one: string; many: string; title: string }> = {
  artifact: { one: 'artifact', many: 'artifacts', title: 'Artifacts' },
  arousal: { one: 'arousal', many: 'arousals', title: 'Arousals' },
  breathing: { one: 'breathing event', many: 'breathing events', title: 'Breathing events' },
  desaturation: { one: 'desaturation', many: 'desaturations', title: 'Desaturations' },
  limb: { one: 'limb movement', many: 'limb movements', title: 'Limb movements' },
  note: { one: 'note', many: 'notes', title: 'Notes' },
};

/** Something that the laboratory's own system marked, or that a person drew. Spindlescope scores none of these. */
export interface ScoredEvent extends Timed {
  kind: ScoredKind;
  /** As the file has it. It may be free text, so it goes into no report. */
  label: string;
  /** As the file spells them. Empty for an event on no particular signal. */
  channels: string[];
  /** Events from a hypnogram's file are removed when it is replaced. `file` is any other scoring file. */
  origin: 'recording' | 'hypnogram' | 'file' | 'person';
}

/** The kinds whose time can be taken out of the counted time, by the names that settings and `--leave-out` use. */
export const LEAVE_OUT_KINDS = { artifacts: 'artifact', arousals: 'arousal', breathing: 'breathing' } as const;
export type LeaveOut = keyof typeof LEAVE_OUT_KINDS;
export const LEAVE_OUT_NAMES = Object.keys(LEAVE_OUT_KINDS) as LeaveOut[];
export const DEFAULT_LEAVE_OUT: readonly LeaveOut[] = ['artifacts'];

/** In a fixed order, so that two lists can be compared as text. */
export function listLeftOut(settings: { leaveOut?: readonly LeaveOut[] } | undefined): LeaveOut[] {
  return LEAVE_OUT_NAMES.filter((name) => (settings?.leaveOut ?? DEFAULT_LEAVE_OUT).includes(name));
}

/** Such as "artifacts, arousals", or "none". */
export function describeLeftOut(settings: { leaveOut?: readonly LeaveOut[] } | undefined): string {
  const names = listLeftOut(settings).map((name) => SCORED_KIND_NAMES[LEAVE_OUT_KINDS[name]].many);
  return names.join(' + ') || 'none';
}

/** Two exports of one scoring may round their times differently. */
const SAME_SECONDS = 0.101;

/**
 * In order of onset, each once. A recording and its scoring files often hold the same events, and an export may have a
 * row for each channel. The first copy stands, with the channels of all.
 */
export function distinctEvents<Event extends ScoredEvent>(events: readonly Event[]): Event[] {
  const kept: Event[] = [];
  for (const event of events.toSorted(byOnset)) {
    let at = kept.length - 1;
    while (at >= 0 && event.onset - kept[at].onset < SAME_SECONDS && !isSameEvent(kept[at], event)) at--;
    if (at < 0 || !isSameEvent(kept[at], event)) kept.push(event);
    else kept[at] = { ...kept[at], channels: joinChannels(kept[at], event) };
  }
  return kept;
}

function isSameEvent(a: ScoredEvent, b: ScoredEvent): boolean {
  return (
    a.kind === b.kind &&
    Math.abs(a.onset - b.onset) < SAME_SECONDS &&
    Math.abs(a.duration - b.duration) < SAME_SECONDS &&
    (a.kind !== 'note' || a.label === b.label)
  );
}

/** An artifact on no channel lies on all of them, which a copy on one channel must not narrow. */
function joinChannels(a: ScoredEvent, b: ScoredEvent): string[] {
  const onAll = a.kind === 'artifact' && (a.channels.length === 0 || b.channels.length === 0);
  return onAll ? [] : [...new Set([...a.channels, ...b.channels])];
}
