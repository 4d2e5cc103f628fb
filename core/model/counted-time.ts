import { intersectSpans, subtractSpans, type Span } from './spans.ts';
import { spansInStages, type Hypnogram, type Stage } from './stages.ts';
import type { Lights } from './staging.ts';

export interface Night {
  /** The recorded time. */
  segments: readonly Span[];
  hypnogram: Hypnogram;
  lights?: Lights;
}

/** The recorded time with the lights off. */
export function timeInBed({ segments, lights }: Omit<Night, 'hypnogram'>): Span[] {
  const bounds = { start: lights?.off ?? -Infinity, end: lights?.on ?? Infinity };
  return intersectSpans(segments, subtractSpans([bounds], lights?.breaks ?? []));
}

/** Recorded, with the lights off and in the chosen stages. A night with no stages is taken whole. */
export function searchScope(night: Night, stages: readonly Stage[]): Span[] {
  const inBed = timeInBed(night);
  return night.hypnogram.length === 0 ? inBed : intersectSpans(inBed, spansInStages(night.hypnogram, stages));
}

/** The time behind every count and density. `leftOut` holds the artifacts, and any scored events that are left out. */
export function countedTime(night: Night, stages: readonly Stage[], leftOut: readonly Span[]): Span[] {
  return subtractSpans(searchScope(night, stages), leftOut);
}
