import type { ResolvedSet } from '../../core/review/resolve-set.ts';
import type { ResolvedStudy } from '../../core/review/resolve-study.ts';
import { setColour } from '../design/theme.svelte.ts';

/** A result has the first colour in every study, as in the tiles and the report. The other sets share the rest. */
export function setColourIndex({ sets }: ResolvedStudy, { id }: ResolvedSet): number {
  const place = sets.filter((set) => !set.isResult).findIndex((set) => set.id === id);
  return place < 0 ? 0 : 1 + place;
}

export function colourSet(study: ResolvedStudy, set: ResolvedSet): string {
  return setColour(setColourIndex(study, set));
}
