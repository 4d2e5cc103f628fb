import { formatCount, formatNumber } from '../text/numbers.ts';
import type { SensitivityAdvice, SpotCheck } from './checked-result.ts';

/** A spot check as a report or a screen gives it. Plain data, since a signed report keeps it. */
export type SpotCheckSummary = Omit<SpotCheck, 'sample'>;

export interface SpotCheckWords {
  /** One or two sentences, to stand beside the counted density. */
  finding: string;
  /** The rest is null without an estimate. */
  method: string | null;
  limits: string | null;
}

export function summariseSpotCheck(check: SpotCheck): SpotCheckSummary {
  const { candidateCount, wanted, estimate, verdictCount, olderRevision } = check;
  return { candidateCount, wanted, estimate, verdictCount, olderRevision };
}

export function describeSpotCheck(check: SpotCheckSummary): SpotCheckWords {
  const { candidateCount, verdictCount, wanted, estimate, olderRevision } = check;
  if (!estimate) {
    const finding =
      verdictCount < wanted
        ? `Spot check incomplete: ${verdictCount} of ${wanted} answers.`
        : 'The spot check drew too little from this channel to give an estimate.';
    return { finding, method: null, limits: null };
  }
  const [density, low, high] = [estimate.density, ...estimate.interval].map((value) => formatNumber(value, 2));
  return {
    finding:
      `Estimate from a spot check of ${formatCount(verdictCount, 'verdict')}: a full review would count about ` +
      `${density} spindles a minute (95% sampling interval ${low} to ${high}).` +
      (olderRevision ? ' It was made with an earlier revision of the detector.' : ''),
    method:
      `${formatNumber(verdictCount)} of the ${formatCount(candidateCount, 'burst')} in the counted time (spindles and near ` +
      'misses) were drawn at random, in groups from the clearest to the faintest, and judged in mixed order without the ' +
      "detector's verdict. Each group counts by its size. Verdicts outside the draw do not enter the estimate.",
    limits:
      'The sampling interval says how far the estimate may be from a full review by the same person. It is not the ' +
      'Poisson interval of the counted density, which says how much a count varies by chance. The spot check cannot see ' +
      'spindles that the detector did not offer even as near misses, wrong stages or artifact marks, or how another ' +
      'scorer would judge.',
  };
}

/** For the technician, not for the report. */
export function describeAdvice({ sensitivity, beyond, keep }: SensitivityAdvice): string {
  if (beyond) return `You accept ${beyond} spindles than any sensitivity finds. ${sensitivity} comes closest.`;
  return keep
    ? `Keep sensitivity ${sensitivity}: the detector’s count agrees with your spot check.`
    : `At sensitivity ${sensitivity} the detector counts about as many spindles as you would.`;
}
