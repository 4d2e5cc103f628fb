import type { ResolvedStudy } from '../../core/review/resolve-study.ts';
import { listSwitches } from '../../core/model/staging.ts';

/** The lights and the notes, in order of time. */
export function listFlags({ lights, notes }: ResolvedStudy): { time: number; text: string }[] {
  const switches = listSwitches(lights).map(({ time, light }) => ({ time, text: `Lights ${light}` }));
  return [...switches, ...notes].sort((a, b) => a.time - b.time);
}
