// What the laboratory's scored events amount to, and what they do to a channel's density.
import { timeInBed } from '../model/counted-time.ts';
import { toSpan } from '../model/events.ts';
import {
  LEAVE_OUT_KINDS,
  listLeftOut,
  SCORED_KIND_NAMES,
  SCORED_KINDS,
  type ScoredKind,
} from '../model/scored-events.ts';
import {
  firstEndingAfter,
  intersectSpans,
  mergeSpans,
  subtractSpans,
  totalSeconds,
  type Span,
} from '../model/spans.ts';
import { spansInStages } from '../model/stages.ts';
import { HOUR_SECONDS } from '../text/clock.ts';
import { formatCount, formatNumber } from '../text/numbers.ts';
import { findEventTime } from './resolve-events.ts';
import { liesInCountedTime, type ResolvedSet } from './resolve-set.ts';
import type { ResolvedStudy } from './resolve-study.ts';

export interface EventCount {
  kind: ScoredKind;
  /** Those in the time with the lights off, and the time that they cover. */
  count: number;
  minutes: number;
  /** The count for each hour of sleep. Null without scored sleep. */
  index: number | null;
}

/** Each kind that the study has, but for notes. */
export function countEvents({ events, info, lights, hypnogram, staging }: ResolvedStudy): EventCount[] {
  const dark = timeInBed({ segments: info.segments, lights });
  const sleep = intersectSpans(spansInStages(hypnogram, ['N1', 'N2', 'N3', 'R']), dark);
  const hours = staging.origin.kind === 'estimate' ? 0 : totalSeconds(sleep) / HOUR_SECONDS;
  const inDark = events.filter(
    (event) => (firstEndingAfter(dark, event.onset)?.start ?? Infinity) <= toSpan(event).end,
  );
  return SCORED_KINDS.filter((kind) => kind !== 'note' && events.some((event) => event.kind === kind)).map((kind) => {
    const count = inDark.filter((event) => event.kind === kind).length;
    const minutes = totalSeconds(intersectSpans(findEventTime(inDark, [kind]), dark)) / 60;
    return { kind, count, minutes, index: hours > 0 ? count / hours : null };
  });
}

export interface Rate {
  count: number;
  minutes: number;
  density: number | null;
}

/** A channel's spindles with the time of some kinds of event counted, and with that time left out. */
export interface EventEffect {
  kinds: ScoredKind[];
  /** Which of the two the channel's own figures are. Null where they leave out only a part of `kinds`. */
  counted: 'with' | 'without' | null;
  with: Rate;
  without: Rate;
}

/**
 * For arousals, for breathing events, and for both, as far as any lie in the channel's time. A spindle lies in an event
 * if its midpoint does. `with` is the same in each: all the time that is free of artifacts.
 */
export function measureEventEffects(set: ResolvedSet, { events }: Pick<ResolvedStudy, 'events'>): EventEffect[] {
  const whole = mergeSpans([...set.searched, ...set.excluded]);
  const present = (['arousal', 'breathing'] as const).filter(
    (kind) => intersectSpans(findEventTime(events, [kind]), whole).length > 0,
  );
  const settings = set.detection?.settings;
  const leftOut = present.filter((kind) => listLeftOut(settings).some((name) => LEAVE_OUT_KINDS[name] === kind));
  const measure = (searched: Span[]): Rate => {
    const time = { searched, clean: set.clean };
    const count = set.labels.filter((label) => label.verdict !== 'rejected' && liesInCountedTime(time, label)).length;
    const minutes = totalSeconds(searched) / 60;
    return { count, minutes, density: minutes > 0 ? count / minutes : null };
  };
  return [...present.map((kind) => [kind]), ...(present.length > 1 ? [present] : [])].map((kinds) => ({
    kinds,
    counted: leftOut.length === 0 ? 'with' : String(leftOut) === String(kinds) ? 'without' : null,
    with: measure(whole),
    without: measure(subtractSpans(whole, findEventTime(events, kinds))),
  }));
}

export function nameKinds(kinds: readonly ScoredKind[], joiner: 'and' | 'or'): string {
  return kinds.map((kind) => SCORED_KIND_NAMES[kind].many).join(` ${joiner} `);
}

/** One sentence on the effect that bears on the channel's figures: of what is left out, or else of all that could be. */
export function describeEventEffects(effects: readonly EventEffect[]): string | null {
  const effect = effects.find(({ counted }) => counted === 'without') ?? effects.at(-1);
  if (!effect) return null;
  const within = formatCount(effect.with.count - effect.without.count, 'spindle lies', 'spindles lie');
  const [other, outcome] =
    effect.counted === 'without' ? (['with', 'is left out'] as const) : (['without', 'is counted'] as const);
  const density = `${formatNumber(effect[other].density, 2)} a minute ${other} it`;
  return `${within} in scored ${nameKinds(effect.kinds, 'or')}. That time ${outcome}; the density is ${density}.`;
}
