import { formatCount, formatNumber } from '../text/numbers.ts';
import type { SpotCheck } from './spot-check.ts';

/** A spot check as a report or a screen gives it. Plain data, since a signed report keeps it. */
export type SpotCheckSummary = Pick<SpotCheck, 'candidateCount' | 'wanted' | 'estimate'> & {
  verdictCount: number;
  /** It drew from a run of an earlier revision of the detector. */
  olderRevision?: boolean;
};

export interface SpotCheckWords {
  /** One or two sentences, to stand beside the counted density. */
  finding: string;
  /** The rest is null without an estimate. */
  method: string | null;
  limits: string | null;
  /** For the technician, not for the report. */
  advice: string | null;
}

export function summariseSpotCheck({
  candidateCount,
  wanted,
  estimate,
  sample,
  olderRevision,
}: SpotCheck): SpotCheckSummary {
  return { candidateCount, wanted, estimate, verdictCount: sample.length, olderRevision };
}

export function describeSpotCheck({
  candidateCount,
  verdictCount,
  wanted,
  estimate,
  olderRevision,
}: SpotCheckSummary): SpotCheckWords {
  const verdicts = formatCount(verdictCount, 'verdict');
  if (!estimate) {
    const finding = `The spot check gives no estimate: it has ${verdictCount} of the ${wanted} verdicts that the counted time, as it now stands, calls for.`;
    return { finding, method: null, limits: null, advice: null };
  }
  const [density, low, high] = [estimate.density, ...estimate.interval].map((value) => formatNumber(value, 2));
  return {
    finding:
      `Estimate from a spot check of ${verdicts}: judging every candidate, the technician would have counted about ` +
      `${density} spindles a minute (95% sampling interval ${low} to ${high}).` +
      (olderRevision ? ' It was made with an earlier revision of the detector.' : ''),
    method:
      `${formatNumber(verdictCount)} of the ${formatCount(candidateCount, 'candidate')} in the counted time (spindles and near ` +
      'misses) were drawn at random, in strata from the plainest to the faintest, and judged in mixed order without the ' +
      "detector's verdict. Each stratum counts by its size. Verdicts outside the draw do not enter the estimate.",
    limits:
      'The sampling interval says how far the estimate may be from a full review by the same person. It is not the ' +
      'Poisson interval of the counted density, which says how much a count varies by chance. The spot check cannot see ' +
      'spindles that the detector did not offer even as near misses, wrong stages or artifact marks, or how another ' +
      'scorer would judge.',
    advice: adviseSensitivity(estimate),
  };
}

function adviseSensitivity({ sensitivity, outOfReach }: NonNullable<SpotCheck['estimate']>): string | null {
  if (sensitivity === null) return null;
  if (!outOfReach) return `At sensitivity ${sensitivity} the detector counts about as many spindles as you would.`;
  const you = sensitivity === 0 ? 'fewer' : 'more';
  return `You accept ${you} spindles than any sensitivity finds. ${sensitivity} comes closest.`;
}
