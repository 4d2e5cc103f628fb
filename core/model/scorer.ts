import type { Derivation } from './signal.ts';
import type { Span } from './spans.ts';

/** A person who marks spindles, the same in every study of a project. */
export interface Scorer {
  id: number;
  name: string;
  /** The label sets that are theirs, in any study. */
  setIds: number[];
}

/** What a file that was sent for scoring asks of its scorer, and how far they have come. */
export interface Assignment {
  studyId: number;
  /** The time to score on each channel. */
  spans: Span[];
  /** The sender's spindles are not in the file. */
  blind: boolean;
  /** Null until somebody has begun. The key tells this scoring from that in another copy of the file. */
  scorer: { name: string; key: string } | null;
  /** `seen` lies within `spans`. `setId` is null until somebody has begun. */
  channels: { derivation: Derivation; setId: number | null; seen: Span[] }[];
}

/** Names that differ only in case or spacing are one person's. No other names are merged. */
export function isSameName(a: string, b: string): boolean {
  return tidyName(a).toLowerCase() === tidyName(b).toLowerCase();
}

export function tidyName(name: string): string {
  return name.normalize().trim().replace(/\s+/g, ' ');
}
