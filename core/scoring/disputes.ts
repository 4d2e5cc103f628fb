import { mean } from 'd3-array';
import { byOnset, type Timed } from '../model/events.ts';
import type { Span } from '../model/spans.ts';
import { matchEvents } from './matching.ts';
import { commonTime, eventsIn, type Scoring } from './scoring.ts';

/** Each event has the mean edges of those who marked it. */
export interface Disputes {
  agreed: Timed[];
  disputed: Timed[];
  /** The time that all of them scored. */
  searched: Span[];
}

/**
 * Separates what every scorer marked from what only some did. For two scorers, the disputes are the misses and the
 * extras.
 */
export function findDisputes(scorings: readonly Scoring[]): Disputes {
  const searched = commonTime(scorings);
  let events: (Timed & { marks: Timed[] })[] = [];
  for (const { spindles } of scorings) {
    const { pairs, misses, extras } = matchEvents(events, eventsIn(spindles, searched));
    events = [
      ...pairs.map(({ reference, candidate }) => [...reference.marks, candidate]),
      ...misses.map(({ marks }) => marks),
      ...extras.map((mark) => [mark]),
    ].map((marks) => ({ ...averageMarks(marks), marks }));
  }
  const listWhere = (unanimous: boolean): Timed[] =>
    events
      .filter(({ marks }) => (marks.length === scorings.length) === unanimous)
      .map(({ onset, duration }) => ({ onset, duration }))
      .sort(byOnset);
  return { agreed: listWhere(true), disputed: listWhere(false), searched };
}

function averageMarks(marks: readonly Timed[]): Timed {
  return { onset: mean(marks, ({ onset }) => onset) ?? 0, duration: mean(marks, ({ duration }) => duration) ?? 0 };
}
