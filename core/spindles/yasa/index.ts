import type { Detection } from '../../model/spindle.ts';
import { movingMean, movingRms } from '../../signal/moving-mean.ts';
import { runsWhere } from '../../signal/samples.ts';
import { concatenate, mean } from '../../signal/statistics.ts';
import { ANALYSIS_RATE_HZ } from '../chunks.ts';
import type { Chunk, DetectorEntry } from '../detector.ts';
import { joinRanges, ownRanges, rangeAsDetection } from '../thresholding.ts';
import { filterBroad, filterSigma, movingCorrelation, relativePowerAt, takenEvery } from './measures.ts';

const DEFAULTS: DetectorEntry['defaults'] = { bandHz: [12, 15], durationSeconds: [0.5, 2] };
const THRESHOLDS = { relativePower: 0.2, correlation: 0.65, rmsSds: 1.5, highestRmsUv: 10 };
const TRIMMED_SHARE = 0.1;
const WINDOW = Math.round(0.3 * ANALYSIS_RATE_HZ);
const STEP = Math.round(0.1 * ANALYSIS_RATE_HZ);
const SMOOTHING = Math.round(0.1 * ANALYSIS_RATE_HZ);
const MERGE_GAP = Math.round(0.5 * ANALYSIS_RATE_HZ);

/** The method of YASA's `spindles_detect` (Vallat and Walker, 2021), with its defaults. */
export const yasa: DetectorEntry = {
  name: 'yasa',
  title: 'YASA',
  summary: 'YASA’s method: relative power, correlation and RMS must all be high. It keeps only clear spindles.',
  credit: "YASA's method (Vallat and Walker, 2021), written for Spindlescope from its published description.",
  defaults: DEFAULTS,
  hasSensitivity: false,
  survey,
  prepare,
  search,
};

/** The band's RMS at each step of the searched time. */
function survey(chunk: Chunk): Float32Array {
  const rms = movingRms(filterSigma(chunk.samples, chunk.settings.bandHz), WINDOW);
  const levels: number[] = [];
  for (const { from, to } of ownRanges(chunk)) {
    for (let i = STEP * Math.ceil(from / STEP); i < to; i += STEP) if (!Number.isNaN(rms[i])) levels.push(rms[i]);
  }
  return Float32Array.from(levels);
}

function prepare(surveys: Float32Array[]): () => number {
  const levels = concatenate(surveys, Float32Array).sort();
  const cut = Math.floor(TRIMMED_SHARE * levels.length);
  const middle = levels.subarray(cut, levels.length - cut);
  const centre = mean(middle);
  const sd = Math.sqrt(middle.reduce((sum, level) => sum + (level - centre) ** 2, 0) / (middle.length - 1));
  const threshold = Math.min(mean(levels) + THRESHOLDS.rmsSds * sd, THRESHOLDS.highestRmsUv);
  return () => threshold;
}

function search(chunk: Chunk, rmsThreshold: number): Detection[] {
  const { samples, settings } = chunk;
  const [shortest, longest] = settings.durationSeconds ?? DEFAULTS.durationSeconds;
  // More than two of the three on average, which widens an event a little past where all three hold.
  const raised = runsWhere(movingMean(countVotes(chunk, rmsThreshold), SMOOTHING), (votes) => votes > 2);
  return (
    joinRanges(raised, MERGE_GAP - 1)
      // YASA's event ends at its last sample, not after it.
      .map(({ from, to }) => rangeAsDetection(samples, { from, to: to - 1 }))
      .filter(({ duration }) => duration > shortest && duration < longest)
  );
}

/** How many of the three measures pass at each sample. The costly one is taken only near where it could decide. */
function countVotes({ samples, settings }: Chunk, rmsThreshold: number): Float32Array {
  const [sigma, broad] = [filterSigma(samples, settings.bandHz), filterBroad(samples)];
  const rms = takenEvery(STEP, movingRms(sigma, WINDOW));
  const correlation = takenEvery(STEP, movingCorrelation(sigma, broad, WINDOW));
  const votes = rms.map((level, i) => Number(level >= rmsThreshold) + Number(correlation[i] >= THRESHOLDS.correlation));
  const relativePower = relativePowerAt(broad, samples.rateHz, settings.bandHz);
  const both = runsWhere(votes, (count) => count === 2);
  for (const { from, to } of joinRanges(both, 2 * SMOOTHING)) {
    for (let i = Math.max(from - SMOOTHING, 0); i < Math.min(to + SMOOTHING, votes.length); i++)
      if (relativePower(i) >= THRESHOLDS.relativePower) votes[i]++;
  }
  return votes;
}
