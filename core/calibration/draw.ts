// Which candidates a spot check asks about. Nothing here depends on a verdict, so no verdict can bias the draw.
import { groups, mean } from 'd3-array';
import { midTime, type Timed } from '../model/events.ts';
import type { Detection } from '../model/spindle.ts';
import { Random } from '../random.ts';
import { rateDoubt } from '../spindles/certainty.ts';

export type Candidate = Timed & Pick<Detection, 'minSensitivity' | 'refusal'>;

/** Strata have fixed borders on the scale of sensitivity, so that a candidate's stratum does not depend on the others. */
const STRATUM_STEPS = 10;
const STRATA = 12;
/** Each stratum gives this many before any gives more. */
const FEWEST_DRAWN = 2;
/** Roughly how the share that scorers accept falls with doubt. A poor guess widens the interval, but biases nothing. */
const EVEN_ODDS_DOUBT = 45;
const STEPS_PER_LOG_ODDS = 18;
/** The random sort key is seeded by the event's time, so that a new search which finds the same bursts draws the same ones. */
const LOTS_PER_SECOND = 4;
const PURPOSE = { draw: 1, mix: 2 };

/** The strata that have members, from the clearest, each in its own random order. */
export function stratify<C extends Candidate>(candidates: readonly C[], seed: number): C[][] {
  return groups(candidates, (candidate) => Math.min(Math.floor(rateDoubt(candidate) / STRATUM_STEPS), STRATA - 1))
    .sort(([a], [b]) => a - b)
    .map(([, members]) => sortByLot(members, seed, PURPOSE.draw));
}

/** All candidates, so that any first few are shared among the strata for the narrowest interval (Neyman's allocation). */
export function drawInTurn<C extends Candidate>(strata: readonly C[][]): C[] {
  const turns = strata.flatMap((members) => {
    const doubt = mean(members, rateDoubt) ?? 0;
    const accepted = 1 / (1 + Math.exp((doubt - EVEN_ODDS_DOUBT) / STEPS_PER_LOG_ODDS));
    const spread = members.length * Math.sqrt(accepted * (1 - accepted));
    // The square of this is the variance that one more verdict removes.
    const worth = (before: number): number => spread / Math.sqrt(before * (before + 1));
    return members.map((candidate, before) => ({
      candidate,
      round: Math.min(before, FEWEST_DRAWN),
      worth: before < FEWEST_DRAWN ? 0 : worth(before),
    }));
  });
  return turns.sort((a, b) => a.round - b.round || b.worth - a.worth).map(({ candidate }) => candidate);
}

/** An order that says nothing of salience or of time. */
export function mix<C extends Candidate>(candidates: readonly C[], seed: number): C[] {
  return sortByLot(candidates, seed, PURPOSE.mix);
}

function sortByLot<C extends Timed>(events: readonly C[], seed: number, purpose: number): C[] {
  return events
    .map((event) => ({ event, lot: new Random(seed, purpose, Math.floor(midTime(event) * LOTS_PER_SECOND)).uniform() }))
    .sort((a, b) => a.lot - b.lot || a.event.onset - b.event.onset)
    .map(({ event }) => event);
}
