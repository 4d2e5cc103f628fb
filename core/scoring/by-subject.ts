import { sum } from 'd3-array';
import { Z_95, type Interval } from './intervals.ts';

/** One figure for one person, such as a density, from each side. */
export interface SubjectPair {
  reference: number;
  candidate: number;
}

/** Candidate less reference. 95% of the differences are expected within `limits`. */
export interface BlandAltman {
  bias: number;
  limits: Interval;
}

/** Pearson's r. Null for fewer than three people, whom a line always fits, or where one side never varies. */
export function correlation(pairs: readonly SubjectPair[]): number | null {
  const [x, y] = [centred(pairs.map((pair) => pair.reference)), centred(pairs.map((pair) => pair.candidate))];
  const varies = (side: keyof SubjectPair): boolean => pairs.some((pair) => pair[side] !== pairs[0][side]);
  if (pairs.length < 3 || !varies('reference') || !varies('candidate')) return null;
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

/**
 * The intraclass correlation for absolute agreement of single ratings: McGraw and Wong's ICC(A,1). Unlike Pearson's r, it
 * falls when one side counts more throughout. Null for fewer than three people, or where no figure differs.
 */
export function intraclassCorrelation(pairs: readonly SubjectPair[]): number | null {
  const n = pairs.length;
  const sums = centred(pairs.map((pair) => pair.candidate + pair.reference));
  const differences = pairs.map((pair) => pair.candidate - pair.reference);
  const residuals = centred(differences);
  const [ofPeople, ofError] = [sums, residuals].map((values) => dot(values, values) / (2 * (n - 1)));
  const ofSides = sum(differences) ** 2 / (2 * n);
  const total = ofPeople + ofError + (2 * (ofSides - ofError)) / n;
  return n >= 3 && total > 1e-12 ? (ofPeople - ofError) / total : null;
}

/** Null for fewer than two people. */
export function blandAltman(pairs: readonly SubjectPair[]): BlandAltman | null {
  if (pairs.length < 2) return null;
  const differences = pairs.map((pair) => pair.candidate - pair.reference);
  const bias = sum(differences) / pairs.length;
  const residuals = centred(differences);
  const radius = Z_95 * Math.sqrt(dot(residuals, residuals) / (pairs.length - 1));
  return { bias, limits: [bias - radius, bias + radius] };
}

function centred(values: number[]): number[] {
  const mean = sum(values) / values.length;
  return values.map((value) => value - mean);
}

function dot(a: number[], b: number[]): number {
  return sum(a, (value, i) => value * b[i]);
}
