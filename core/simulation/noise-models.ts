// The noise of the paper's simulations: M1 to M4 from its section 5, M5 and M6 from its supplement A.
import type { Random } from '../random.ts';

/** ε(k) = ar × ε(k − 1) + scale × e(k) + ma × e(k − 1), each coefficient a function of t = k / n. */
interface Definition {
  ar?: (t: number) => number;
  ma?: (t: number) => number;
  scale?: (t: number) => number;
  innovation?: (random: Random) => number;
}

const drifting = (t: number): number => 0.5 * Math.cos(t);
const rising = (t: number): number => 0.3 * t;

const DEFINITIONS = {
  M1: { ar: drifting, ma: rising },
  M2: { ar: (t) => (t < 0.75 ? drifting(t) : t - 0.5) },
  M3: { ar: (t) => (t < 0.3 ? drifting(t) : t < 0.75 ? (t - 0.3) ** 2 : 0.3 * Math.sin(t)) },
  M4: { ar: drifting, ma: rising, innovation: heavyTailed },
  M5: { scale: (t) => 0.25 + t },
  M6: {},
  /** That of the power curve. */
  AR: { ar: drifting },
} satisfies Record<string, Definition>;

export type NoiseModel = keyof typeof DEFINITIONS;

export function simulateNoise(model: NoiseModel, n: number, random: Random): Float64Array {
  const { ar, ma, scale, innovation = () => random.normal() }: Definition = DEFINITIONS[model];
  const noise = new Float64Array(n);
  let before = innovation(random);
  for (let k = 1, value = 0; k <= n; k++) {
    const t = k / n;
    const now = innovation(random);
    noise[k - 1] = value = (ar?.(t) ?? 0) * value + (scale?.(t) ?? 1) * now + (ma?.(t) ?? 0) * before;
    before = now;
  }
  return noise;
}

/** Student's t with 5 degrees of freedom, scaled to variance 1. */
function heavyTailed(random: Random): number {
  let chiSquare = 0;
  for (let i = 0; i < 5; i++) chiSquare += random.normal() ** 2;
  return random.normal() * Math.sqrt(3 / chiSquare);
}
