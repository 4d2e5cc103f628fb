// From a file's annotations to the scored events of a study.
import { rollups } from 'd3-array';
import type { Annotations } from '../formats/reading/annotations.ts';
import { roundTime } from '../formats/reading/numbers.ts';
import { findScoredKind, findSignalInLabel } from '../formats/vocabulary/scored-kinds.ts';
import { eventChannels, type LabelledEvent } from '../model/events.ts';
import { SCORED_KIND_NAMES, SCORED_KINDS, type ScoredEvent, type ScoredKind } from '../model/scored-events.ts';
import { formatList } from '../text/lists.ts';
import { formatCount } from '../text/numbers.ts';
import { findChannelInLabel, sortLabels } from './sort-labels.ts';

/** One label of a file, for a person to check the kind that it was given. */
export interface LabelTally {
  label: string;
  kind: ScoredKind;
  count: number;
}

const EDGE = /^(?:(start|begin|end|stop)[\s_:-]+(?:of )?(.+)|(.+?)[\s_:-]+(start|begin|onset|end|stop))$/i;

/** All of a file's events but its spindles, scored spans and lights. Times stay the file's own. */
export function listScoredEvents(annotations: Annotations, origin: ScoredEvent['origin']): ScoredEvent[] {
  const roles = sortLabels(annotations);
  const others = annotations.events.filter(({ label }) => ['other', 'unknown'].includes(roles.get(label) ?? ''));
  const kinds = new Map<string, ScoredKind>();
  const findKind = (label: string): ScoredKind =>
    kinds.get(label) ?? (kinds.set(label, findScoredKind(label, annotations.told)).get(label) as ScoredKind);
  return joinEdges(others, findKind).map((event) => {
    const { onset, duration, label } = event;
    const kind = findKind(label);
    const named = eventChannels(event).filter((channel) => !/^(?:all|\*|none)$/i.test(channel));
    const implied = kind === 'artifact' ? (findSignalInLabel(label) ?? findChannelInLabel(label)) : undefined;
    return { kind, onset, duration, label, channels: named.length === 0 && implied ? [implied] : named, origin };
  });
}

/** Some systems mark an event by two moments, such as "Artifact start" and "Artifact end". */
function joinEdges(events: readonly LabelledEvent[], findKind: (label: string) => ScoredKind): LabelledEvent[] {
  const joined: LabelledEvent[] = [];
  const open = new Map<string, number>();
  for (const event of events) {
    const [, before, rest, name = rest, after] = (event.duration === 0 && EDGE.exec(event.label.slice(0, 100))) || [];
    const key = name && findKind(name) !== 'note' ? `${name.toLowerCase()}\n${event.channel}` : '';
    const [at, ends] = [open.get(key), /^(?:end|stop)$/i.test(before ?? after)];
    if (at !== undefined && ends) {
      joined[at] = { ...joined[at], label: name, duration: roundTime(event.onset - joined[at].onset) };
      open.delete(key);
    } else {
      if (key && !ends) open.set(key, joined.length);
      joined.push(event);
    }
  }
  return joined;
}

/** On the recording's time line, and cut to it. What lies outside is counted in a warning. */
export function placeEvents(
  events: readonly ScoredEvent[],
  moveTime: (time: number) => number,
  length: number,
  warnings: string[],
): ScoredEvent[] {
  const placed = events.flatMap((event) => {
    const start = moveTime(event.onset);
    const [onset, end] = [Math.max(start, 0), Math.min(start + event.duration, length)];
    const inside = event.duration > 0 ? end > onset : end >= onset;
    return inside ? { ...event, onset, duration: roundTime(end - onset) } : [];
  });
  const countMarks = (some: readonly ScoredEvent[]): number => some.filter(({ kind }) => kind !== 'note').length;
  const outside = countMarks(events) - countMarks(placed);
  if (outside > 0)
    warnings.push(`Left out, since they lie outside the recording: ${formatCount(outside, 'scored event')}.`);
  const moments = placed.filter(({ kind, duration }) => kind === 'artifact' && duration === 0).length;
  if (moments > 0)
    warnings.push(`No duration is given for ${formatCount(moments, 'marked artifact')}, so they take no time away.`);
  return placed;
}

/** By kind, and within it the commonest label first. */
export function tallyLabels(events: readonly ScoredEvent[]): LabelTally[] {
  return rollups(
    events,
    (same) => ({ label: same[0].label, kind: same[0].kind, count: same.length }),
    ({ label }) => label,
  )
    .map(([, tally]) => tally)
    .sort((a, b) => SCORED_KINDS.indexOf(a.kind) - SCORED_KINDS.indexOf(b.kind) || b.count - a.count);
}

/** Such as "16 artifacts, 90 arousals and 2 notes". Empty where there are none. */
export function describeEventCounts(events: readonly { kind: ScoredKind; count?: number }[]): string {
  const counts = SCORED_KINDS.flatMap((kind) => {
    const count = events.reduce((sum, event) => sum + (event.kind === kind ? (event.count ?? 1) : 0), 0);
    return count > 0 ? formatCount(count, SCORED_KIND_NAMES[kind].one, SCORED_KIND_NAMES[kind].many) : [];
  });
  return formatList(counts);
}
