// The scorers' labels play the technician, in the tiles and in the spot check. README.md has the figures.
import { mean, median, range } from 'd3-array';
import { tallyBlocks } from '../../core/calibration/calibrate.ts';
import { poolTallies } from '../../core/calibration/cross-validate.ts';
import { calibrateLaboratory, describePooledStudy, POOL_HEADS } from '../../core/calibration/pool.ts';
import { assessDraw, estimateCount, SPOT_CHECK_VERDICTS } from '../../core/calibration/spot-check.ts';
import { intersectSpans, subtractSpans, totalSeconds } from '../../core/model/spans.ts';
import { DEFAULT_SENSITIVITY, DEFAULT_SETTINGS, type Detection } from '../../core/model/spindle.ts';
import { Random } from '../../core/random.ts';
import { countMatches, measureAgreement, poolCounts } from '../../core/scoring/agreement.ts';
import { matchEvents } from '../../core/scoring/matching.ts';
import { proposeScoredSpan } from '../../core/scoring/scored-span.ts';
import { eventsIn, type Scoring } from '../../core/scoring/scoring.ts';
import { isNearMiss, rateDoubt } from '../../core/spindles/certainty.ts';
import { detectChannel } from '../../core/spindles/detect-channel.ts';
import { formatNumber, formatPercent } from '../../core/text/numbers.ts';
import { printTable } from '../../main/cli/output.ts';
import type { Excerpt } from './dreams.ts';

const SHARES = [0, 0.1, 0.2, 0.3, 0.5, 0.75, 1];
const NIGHT_CANDIDATES = 2500;
const NIGHTS = 200;
const MORE_VERDICTS = 3 * SPOT_CHECK_VERDICTS;

/** One scorer on one recording, in the time that both they and the detector looked at. */
export interface Player extends Scoring {
  recording: string;
  name: string;
  /** The scorer accepts those that match one of their labels. */
  candidates: (Detection & { accepted: boolean })[];
}

export async function castPlayers(excerpts: readonly Excerpt[]): Promise<Player[]> {
  const players: Player[] = [];
  for (const { name, signal, hypnogram, scorers } of excerpts) {
    const run = await detectChannel(signal, hypnogram, DEFAULT_SETTINGS);
    for (const [i, scorer] of scorers.entries()) {
      const span = proposeScoredSpan(scorer, hypnogram);
      const searched = intersectSpans(subtractSpans(run.scope, run.artifacts), span ? [span] : scorer.searched);
      const [spindles, found] = [eventsIn(scorer.spindles, searched), eventsIn(run.candidates, searched)];
      const matched = new Set(matchEvents(spindles, found).pairs.map(({ candidate }) => candidate));
      const candidates = found.map((candidate) => ({ ...candidate, accepted: matched.has(candidate) }));
      if (matched.size > 0)
        players.push({ recording: name, name: `${name}, scorer ${i + 1}`, spindles, searched, candidates });
    }
  }
  return players;
}

/** Works outwards from where the spindles meet the near misses. What is not judged keeps the detector's verdict. */
export function countAfterJudging({ candidates, spindles }: Player, share: number) {
  const distance = (candidate: Detection) => Math.abs(rateDoubt(candidate) - DEFAULT_SENSITIVITY - 0.5);
  const judged = new Set(
    candidates.toSorted((a, b) => distance(a) - distance(b)).slice(0, Math.round(share * candidates.length)),
  );
  const kept = candidates.filter((one) => (judged.has(one) ? one.accepted : !isNearMiss(one, DEFAULT_SENSITIVITY)));
  return countMatches(matchEvents(spindles, kept));
}

/** Each night is the player's candidates drawn with replacement, at their own rate. Errors are shares of the truth. */
export function trySpotChecks({ candidates: own, searched }: Player, verdicts: number, nights = NIGHTS) {
  const apart = totalSeconds(searched) / own.length;
  const trials = range(nights).flatMap((seed) => {
    const random = new Random(seed);
    const candidates = range(NIGHT_CANDIDATES).map((i) => {
      const { minSensitivity, refusal, accepted } = own[random.integer(own.length)];
      return { onset: i * apart, duration: 1, minSensitivity, refusal, accepted };
    });
    const shown = new Set(assessDraw(candidates, seed, new Set()).waiting.slice(0, verdicts));
    const estimate = estimateCount(assessDraw(candidates, seed, shown), ({ accepted }) => ({
      expected: true,
      accepted,
    }));
    const truth = candidates.filter(({ accepted }) => accepted).length;
    const [low, high] = estimate!.bounds;
    const unreviewed = candidates.filter((one) => !isNearMiss(one, DEFAULT_SENSITIVITY)).length;
    const error = Math.abs(estimate!.count / truth - 1);
    return {
      unreviewed: unreviewed / truth - 1,
      error,
      arm: (high - low) / 2 / truth,
      covered: low <= truth && truth <= high,
    };
  });
  return trials;
}

export function summariseTrials(trials: ReturnType<typeof trySpotChecks>) {
  const [unreviewed, error, arm] = (['unreviewed', 'error', 'arm'] as const).map((key) =>
    median(trials, (one) => one[key])!,
  );
  return { unreviewed, error, arm, coverage: mean(trials, ({ covered }) => Number(covered))! };
}

export async function printTechnician(excerpts: readonly Excerpt[]): Promise<void> {
  const players = await castPlayers(excerpts);
  printReview(players);
  printSpotChecks(players);
  printLaboratory(players);
}

function printReview(players: Player[]): void {
  console.log('\nF1 against a scorer who judges this share of the candidates, the most doubtful first');
  const row = (name: string, some: Player[]) => [
    name,
    some.reduce((total, { spindles }) => total + spindles.length, 0),
    ...SHARES.map((share) =>
      formatNumber(measureAgreement(poolCounts(some.map((one) => countAfterJudging(one, share)))).f1, 2),
    ),
  ];
  printTable(
    ['Technician', 'Labels', ...SHARES.map((share) => formatPercent(share))],
    [...players.map((player) => row(player.name, [player])), row('All', players)],
  );
}

function printSpotChecks(players: Player[]): void {
  for (const verdicts of [SPOT_CHECK_VERDICTS, MORE_VERDICTS]) {
    console.log(
      `\nSpot checks of ${verdicts} verdicts, on ${NIGHTS} nights of ${NIGHT_CANDIDATES} candidates resampled from each`,
    );
    const trials = players.map((player) => trySpotChecks(player, verdicts));
    const row = (name: string, some: (typeof trials)[number]) => {
      const { unreviewed, error, arm, coverage } = summariseTrials(some);
      return [
        name,
        name === 'All' ? '' : formatPercent(unreviewed),
        formatPercent(error, 1),
        formatPercent(arm),
        formatPercent(coverage, 1),
      ];
    };
    printTable(
      ['Technician', 'Unreviewed count is off by', 'Median error', 'Interval, either way', 'Coverage'],
      [...players.map(({ name }, i) => row(name, trials[i])), row('All', trials.flat())],
    );
  }
}

/** A laboratory for each scorer, since they are the same people throughout the recordings. */
function printLaboratory(players: Player[]): void {
  for (const scorer of new Set(players.map(({ name, recording }) => name.slice(recording.length + 2)))) {
    const studies = players
      .filter(({ name }) => name.endsWith(scorer))
      .map((player) => {
        const { blocks, labelCount } = tallyBlocks(player, player);
        const tally = poolTallies(blocks.map((block) => block.tally));
        return { name: player.recording, tally, labelCount, verdictCount: 0, notes: [] };
      });
    const { advice, studies: pooled } = calibrateLaboratory(studies, DEFAULT_SETTINGS, new Date());
    console.log(`\nCalibration for the laboratory of ${scorer}. ${advice}`);
    printTable(POOL_HEADS, pooled.map(describePooledStudy));
  }
}
