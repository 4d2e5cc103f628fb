/** A 95% confidence interval. */
export type Interval = [low: number, high: number];

export const Z_95 = 1.959963984540054;
const TAIL = 0.025;

/** Wilson's interval for a proportion. Null with no trials. */
export function proportionInterval(successes: number, trials: number): Interval | null {
  if (trials === 0) return null;
  const weight = trials + Z_95 ** 2;
  const centre = (successes + Z_95 ** 2 / 2) / weight;
  const radius = (Z_95 / weight) * Math.sqrt((successes * (trials - successes)) / trials + Z_95 ** 2 / 4);
  return [successes === 0 ? 0 : centre - radius, successes === trials ? 1 : centre + radius];
}

/** Garwood's exact interval for the mean of a Poisson count. Divide by the minutes for a density's. */
export function countInterval(count: number): Interval {
  return [count === 0 ? 0 : meanWhere(count - 1, 1 - TAIL), meanWhere(count, TAIL)];
}

/** The Poisson mean at which a count of `atMost` or fewer has this probability. */
function meanWhere(atMost: number, probability: number): number {
  const reach = 5 * Math.sqrt(atMost + 1);
  let [low, high] = [Math.max(0, atMost - reach), atMost + reach];
  let logFactorial = 0;
  for (let k = 2; k <= atMost; k++) logFactorial += Math.log(k);
  while (high - low > 1e-8) {
    const middle = (low + high) / 2;
    if (poissonProbability(atMost, middle, logFactorial) > probability) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** Summed from the last term down, since e^−mean underflows for a night's counts and the first terms add nothing. */
function poissonProbability(atMost: number, mean: number, logFactorial: number): number {
  let term = Math.exp(atMost * Math.log(mean) - mean - logFactorial);
  let total = term;
  for (let k = atMost; k > 0 && term > Number.EPSILON * total; k--) {
    term *= k / mean;
    total += term;
  }
  return total;
}
