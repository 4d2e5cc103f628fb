import type { ResolvedSet } from '../../core/review/resolve-set.ts';
import { setColour } from '../design/theme.svelte.ts';
import { baseIdOf } from '../study/base-id.ts';
import type { Review } from './review.svelte.ts';

/** A review keeps the colour of its base. */
export function colourIndexOf({ study }: Review, set: ResolvedSet): number {
  return study.resolved.sets.findIndex(({ id }) => id === baseIdOf(set));
}

export function colourOf(review: Review, set: ResolvedSet): string {
  return setColour(colourIndexOf(review, set));
}
