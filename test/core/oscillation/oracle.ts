// Both statistics and both bootstraps, written straight from the paper's formulas, with its indices from 1.
// Slow on purpose: nothing is shared with the product, and no sum is reused.

type Complex = [re: number, im: number];
/** X(1), …, X(n), or the multipliers G(j) of one replicate. */
export type Sequence = (index: number) => number;

const plus = (a: Complex, b: Complex): Complex => [a[0] + b[0], a[1] + b[1]];
const times = (a: Complex, factor: number): Complex => [a[0] * factor, a[1] * factor];
const minus = (a: Complex, b: Complex): Complex => plus(a, times(b, -1));
const modulus = (a: Complex): number => Math.hypot(a[0], a[1]);
const turn = (angle: number): Complex => [Math.cos(angle), Math.sin(angle)];

export const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const sum = (first: number, last: number, term: (i: number) => Complex) => range(first, last).map(term).reduce(plus);
const largest = (values: number[]) => values.reduce((a, b) => Math.max(a, b));

/** max over k of |term(1) + … + term(k)|. */
function largestPartialSum(count: number, term: (j: number) => Complex): number {
  let total: Complex = [0, 0];
  return largest(range(1, count).map((j) => modulus((total = plus(total, term(j))))));
}

/** W: steps of 1 / (n^1.5 log n). */
export function denseMesh(n: number, low: number, high: number): number[] {
  const perRadian = n ** 1.5 * Math.log(n);
  return range(0, Math.floor((high - low) * perRadian)).map((step) => low + step / perRadian);
}

/** F̄(ω). */
export function fBar(X: Sequence, n: number, omega: number): number {
  return largestPartialSum(n, (k) => times(turn(omega * k), X(k))) / Math.sqrt(n);
}

/** F̃(W) for one replicate. */
export function fTilde(X: Sequence, n: number, W: number[], m: number, G: Sequence): number {
  const E = (j: number, omega: number) => sum(j, j + m - 1, (i) => times(turn(i * omega), X(i)));
  return largest(W.map((omega) => largestPartialSum(n - m, (j) => times(E(j, omega), G(j))))) / Math.sqrt(m * (n - m));
}

/** (Σ over i − width, …, i, less Σ over i + 1, …, i + width + 1) / √(2 width). */
function difference(i: number, width: number, term: (l: number) => Complex): Complex {
  return times(minus(sum(i - width, i, term), sum(i + 1, i + width + 1, term)), 1 / Math.sqrt(2 * width));
}

/** T(i). */
export function t(X: Sequence, omega: number, halfWidth: number, i: number): number {
  return modulus(difference(i, halfWidth, (l) => times(turn(omega * (l - i)), X(l))));
}

/** T̂(B) for one replicate. */
export function tHat(
  X: Sequence,
  omega: number,
  halfWidth: number,
  blockSize: number,
  B: number[],
  G: Sequence,
): number {
  const upsilon = (i: number, j: number) => difference(i, blockSize, (l) => times(turn(omega * (l - j)), X(l)));
  return largest(B.map((j) => modulus(difference(j, halfWidth, (i) => times(upsilon(i, j), G(i))))));
}

/** The plug-in block size of supplement B, for the series Y(1), …, Y(n) in `parts`. */
export function plugInBlockSize(parts: Sequence[], n: number, differenced: boolean): number {
  const total = (first: number, last: number, term: Sequence) =>
    range(first, last).reduce((all, i) => all + term(i), 0);
  const [l, m] = [Math.floor(n ** (1 / 6)), Math.floor(n ** (1 / 3))];
  const constants = parts.map((Y) => {
    const block = (j: number, size: number) => total(j, j + size - 1, Y);
    const S = (j: number) =>
      differenced ? (block(j, m) - block(j + m, m)) / Math.sqrt(2 * m) : block(j, m) / Math.sqrt(m);
    const H = (i: number) =>
      (total(i - m + 1, i, (j) => S(j) ** 2) - total(i + 1, i + m, (j) => S(j) ** 2)) / Math.sqrt(2 * m);
    const last = n - (differenced ? 3 : 2) * m + 1;
    const c2 =
      (2 / (n - 3 * l + 1)) * total(1, n - 3 * l + 1, (j) => block(j, l) * (block(j + l, l) - block(j + 2 * l, l)));
    return { c1Squared: total(m, last, (i) => H(i) ** 2) / ((last - m + 1) * m), c2: differenced ? 1.5 * c2 : c2 };
  });
  const over = (term: (part: (typeof constants)[0]) => number) => constants.reduce((all, part) => all + term(part), 0);
  return Math.max(
    1,
    Math.floor(((2 * over(({ c2 }) => c2 ** 2)) / over(({ c1Squared }) => c1Squared)) ** (1 / 3) * n ** (1 / 3)),
  );
}
