import { testNextChange } from '../../oscillation/change-points.ts';
import { candidatePositions, localContrast } from '../../oscillation/local-contrast.ts';
import { fitSegments } from '../../oscillation/sinusoid-fit.ts';
import { matchEvents } from '../../scoring/matching.ts';
import { sourceOf } from '../../signal/samples.ts';
import {
  durationCondition,
  periodogramCurve,
  searchedCondition,
  testCondition,
  traceAround,
} from '../explanation/conditions.ts';
import type { ChangePoint, Findings, Panels, Question } from '../explanation/model.ts';
import {
  detectionOf,
  DURATION_SECONDS,
  episodesOf,
  frequencyOf,
  LEVEL,
  RATE_HZ,
  stage2Settings,
  testWindow,
  windowAt,
  type WindowTest,
} from './window.ts';

/** Tests the 10 s window that holds the middle of the span. */
export function explainPaper(question: Question): Findings | null {
  const { span, recorded, settings } = question;
  const test = testWindow(sourceOf(recorded), windowAt((span.start + span.end) / 2), settings);
  if (!test) return null;
  const events = episodesOf(test, settings.seed).map((episode) => detectionOf(test, episode));
  const asked = { onset: span.start, duration: span.end - span.start };
  const event = matchEvents([asked], events, 0).pairs.at(0)?.candidate ?? null;
  const conditions = [
    searchedCondition(event, question),
    testCondition('oscillation', test.oscillation, LEVEL),
    testCondition('start', event?.evidence?.start ?? null, LEVEL),
    testCondition('end', event?.evidence?.end ?? null, LEVEL),
    durationCondition(event && event.duration, DURATION_SECONDS),
  ];
  return {
    panels: panelsOf(test, question),
    conditions,
    detection: conditions.every(({ held }) => held) ? event : null,
  };
}

function panelsOf(test: WindowTest, question: Question): Panels {
  const { window, series, oscillation } = test;
  const settings = stage2Settings(question.settings.seed);
  const contrast = localContrast(series, oscillation.omega, settings.halfWidth);
  const positions = candidatePositions(series.length, settings);
  const changePoints = testedChanges(test, question.settings.seed);
  const { criticalValue } = oscillation;
  return {
    window,
    periodogram: { ...periodogramCurve(series, RATE_HZ), criticalValue, peakHz: frequencyOf(oscillation) },
    contrast: {
      times: positions.map((position) => window.start + position / RATE_HZ),
      values: positions.map((position) => contrast[position]),
      criticalValue: changePoints[0].criticalValue,
    },
    trace: traceAround(window, question),
    changePoints,
  };
}

/** Algorithm 2's steps, with the one that ended it. */
function testedChanges({ window, series, oscillation: { omega } }: WindowTest, seed: number): ChangePoint[] {
  const settings = stage2Settings(seed);
  const found: number[] = [];
  const changes: ChangePoint[] = [];
  while (changes.at(-1)?.significant ?? true) {
    const next = testNextChange(series, omega, found, settings);
    if (!next) break;
    const { index, ...test } = next;
    const [, before, after] = fitSegments(series, omega, [
      index - settings.halfWidth,
      index,
      index + settings.halfWidth,
    ]);
    changes.push({ ...test, time: window.start + index / RATE_HZ, rising: after.amplitude > before.amplitude });
    found.push(index);
  }
  return changes;
}
