import { least, range } from 'd3-array';
import type { Span } from '../../model/spans.ts';
import type { Detection } from '../../model/spindle.ts';
import { localContrast } from '../../oscillation/local-contrast.ts';
import { matchEvents } from '../../scoring/matching.ts';
import { asSource, type SampleRange, type Samples } from '../../signal/samples.ts';
import { analysisSamples, chunkAround } from '../chunks.ts';
import {
  durationCondition,
  periodogramCurve,
  searchedCondition,
  testCondition,
  traceAround,
} from '../explanation/conditions.ts';
import type { BurstFindings, Panels, BurstQuestion } from '../explanation/model.ts';
import { stage2Run, type Change } from '../two-stage/stages.ts';
import { filterTrace, whitened, type BandTrace } from '../two-stage/trace.ts';
import { RATE_HZ, toHz, TUNING } from '../two-stage/tuning.ts';
import { findSpindles, listWindows } from './detector.ts';
import {
  findEpisodes,
  inSeconds,
  LEVEL,
  SIDE,
  testChanges,
  testWindow,
  toDetection,
  type WindowTest,
} from './window.ts';

/** Tests the window in which a run finds a spindle at the span, or else the one most nearly centred on it. */
export function explainPaper(question: BurstQuestion): BurstFindings | null {
  const { span, recorded, settings, searched } = question;
  const samples = analysisSamples(asSource(recorded), chunkAround(span));
  const trace = filterTrace(samples, settings.bandHz);
  const spindles = findSpindles(trace, listWindows(samples, searched, settings), settings);
  const found = spindles.map(toDetection);
  const stored = findMatch(span, found);
  const distance = ({ from, to }: SampleRange): number => Math.abs((from + to) / RATE_HZ - span.start - span.end);
  const window = stored
    ? spindles[found.indexOf(stored)].window
    : least(listWindows(samples, [{ ...span, end: span.end + 1 / RATE_HZ }], settings), distance);
  if (!window) return null;

  const test = testWindow(trace, window, settings.seed);
  const changes = testChanges(trace, test, settings.seed);
  const event = stored ?? findMatch(span, findEpisodes(test, changes).map(toDetection));
  const conditions = [
    searchedCondition(event, question),
    testCondition('oscillation', test.oscillation, LEVEL),
    testCondition('start', event?.evidence?.start ?? null, LEVEL),
    testCondition('end', event?.evidence?.end ?? null, LEVEL),
    durationCondition(event && event.duration, settings.durationSeconds ?? TUNING.durationSeconds),
  ];
  const passed = conditions.every(({ held }) => held);
  if (passed && !stored) {
    const failure = 'a neighbouring window places this rhythm beside it';
    conditions.push({ name: 'alone', title: 'Overlap', value: 'yes', limit: 'none', held: false, failure });
  }
  return { panels: buildPanels(samples, trace, test, changes), conditions, detection: passed ? stored : null };
}

function findMatch({ start, end }: Span, events: readonly Detection[]): Detection | null {
  return matchEvents([{ onset: start, duration: end - start }], events, 0).pairs.at(0)?.candidate ?? null;
}

function buildPanels(samples: Samples, trace: BandTrace, test: WindowTest, changes: Change[]): Panels {
  const { window, oscillation } = test;
  const { from, to } = stage2Run({ window, side: SIDE });
  const contrast = localContrast(whitened(trace, from, to), oscillation.omega, SIDE - 1);
  const positions = range(window.from, window.to + 1);
  const curve = periodogramCurve(whitened(trace, window.from, window.to), RATE_HZ);
  return {
    window: inSeconds(window),
    periodogram: { ...curve, criticalValue: oscillation.criticalValue, peakHz: toHz(oscillation.omega) },
    contrast: {
      times: positions.map((position) => position / RATE_HZ),
      values: positions.map((position) => contrast[position - from]),
      criticalValue: changes[0].criticalValue,
    },
    trace: traceAround(inSeconds(window), samples),
    changePoints: changes.map(({ position, ...change }) => ({ ...change, time: position / RATE_HZ })),
  };
}
