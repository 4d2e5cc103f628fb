import { range } from 'd3-array';
import { assessDraw } from '../../core/calibration/spot-check.ts';
import { DETECTOR_REVISIONS } from '../../core/spindles/revisions.ts';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { simulateNight } from '../../core/simulation/night/index.ts';
import { labelAt, labelSet, studyRecord } from './studies.ts';

const WHOLE = [{ start: 0, end: 6000 }];
export const LONG_RECORDING = simulateNight({ seconds: 6000, channels: 1 }).recording;
/** Ten a minute. Each run of 100 holds every least sensitivity from 1 to 100 once. */
const CANDIDATES = range(1000).map((i) => labelAt(i + 1, 6 * i + 1, ((37 * i) % 100) + 1));

/** 100 minutes of N2 on C4-M1, whose result is set 1. */
export function longNight({ sets = [], edits = [], settings = {} } = {}) {
  const origin = {
    kind: 'detector',
    settings: { ...DEFAULT_SETTINGS, ...settings },
    version: '0',
    revision: DETECTOR_REVISIONS['two-stage'],
  } as const;
  const run = labelSet(1, { origin, labels: CANDIDATES, scoredSpans: WHOLE });
  return {
    ...studyRecord([run, ...sets], edits),
    info: LONG_RECORDING.info,
    hypnogram: [{ ...WHOLE[0], stage: 'N2' }],
  };
}

/** A scorer who marks just what that sensitivity keeps. */
export function scorerUpTo(standard: number, id = 2) {
  const labels = CANDIDATES.filter(({ minSensitivity }) => minSensitivity <= standard).map((one) =>
    labelAt(one.id, one.onset),
  );
  return labelSet(id, { origin: { kind: 'scorer', fileName: 'labels.csv' }, labels, scoredSpans: WHOLE });
}

/** One channel's verdicts, as the spot checks of earlier releases saved them. */
export function answerAll(channel: string, events, isSpindle) {
  const marks = events.map((one) => ({
    onset: one.onset,
    duration: one.duration,
    verdict: isSpindle(one) ? 'accepted' : 'rejected',
  }));
  return { kind: 'verdicts', channel, manner: 'spot check', marks };
}

/** Four screens of such a spot check, answered by the same standard but for the ids that `errs` picks. */
export function checkedEdits(standard: number, errs: (id: number) => boolean = () => false) {
  const { due } = assessDraw(CANDIDATES, DEFAULT_SETTINGS.seed, new Set());
  const isSpindle = ({ id, minSensitivity }) => minSensitivity <= standard !== errs(id);
  return range(0, 100, 25).map((first) => answerAll('C4-M1', due.slice(first, first + 25), isSpindle));
}
