import { EPOCH_SECONDS, joinRuns, type Hypnogram, type Stage } from '../../model/stages.ts';
import type { Random } from '../../random.ts';

const CYCLE_SECONDS = 90 * 60;

type Bout = [stage: Stage, minutes: number];

/** Cycles of about 90 minutes, with deep sleep early and REM sleep late. A shorter night is one squeezed cycle. */
export function simulateHypnogram(seconds: number, random: Random): Hypnogram {
  const cycles = Math.max(1, Math.round(seconds / CYCLE_SECONDS));
  const usual: Bout[] = [
    ['W', 9],
    ...Array.from({ length: cycles }, (_, i) => cycle((i + 0.5) / cycles)).flat(),
    ['W', 3],
  ];
  const bouts = usual.map(([stage, minutes]): Bout => [stage, minutes * random.between(0.7, 1.3)]);
  const scale = seconds / bouts.reduce((sum, [, minutes]) => sum + minutes, 0);
  const border = (minutes: number): number =>
    Math.min(seconds, Math.ceil((minutes * scale) / EPOCH_SECONDS) * EPOCH_SECONDS);
  let elapsed = 0;
  const runs = bouts.map(([stage, minutes]) => ({ stage, start: border(elapsed), end: border((elapsed += minutes)) }));
  return joinRuns(runs.filter((run) => run.end > run.start));
}

/** `lateness` runs from 0 at bedtime to 1 in the morning. */
function cycle(lateness: number): Bout[] {
  const deep = 40 * (1 - lateness) ** 1.5;
  return [
    ['N1', 3],
    ['N2', 14 + 10 * lateness],
    ['N3', 0.7 * deep],
    ['N2', 5],
    ['N3', 0.3 * deep],
    ['N2', 8],
    ['W', 1],
    ['N1', 1.5],
    ['N2', 10 + 6 * lateness],
    ['R', 8 + 22 * lateness],
    ['W', 2],
  ];
}
