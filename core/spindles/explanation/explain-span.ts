import type { Span } from '../../model/spans.ts';
import { sampleRange } from '../../signal/samples.ts';
import { formatNumber } from '../../text/numbers.ts';
import { describeDetector } from '../detectors.ts';
import { chunkAround, recordedStretch } from '../chunks.ts';
import { explainTwoStage } from '../two-stage/explain.ts';
import type { Explanation, BurstFindings, BurstQuestion } from './model.ts';

/** What `BurstQuestion.recorded` must cover: all that a run read in order to decide on this span. */
export function stretchToRead(span: Span): Span {
  return recordedStretch(chunkAround(span));
}

/** Runs a detector's tests on a stretch, with the run's seed. For a stored spindle it gives the stored numbers. */
export function explainSpan(question: BurstQuestion): Explanation {
  const explain = describeDetector(question.settings.detector).explain ?? explainTwoStage;
  const findings = varies(question) ? explain(question) : null;
  if (findings)
    return { ...findings, kept: findings.conditions.every(({ held }) => held), summary: writeSummary(findings) };
  const summary = 'Nothing can be tested here: the signal is flat or missing, or none of the night was searched.';
  return { panels: null, conditions: [], detection: null, kept: false, summary };
}

function varies({ recorded, span }: BurstQuestion): boolean {
  const { from, to } = sampleRange(recorded, span);
  const values = recorded.values.subarray(Math.max(from - 1, 0), to + 1).filter((value) => !Number.isNaN(value));
  return values.some((value) => value !== values[0]);
}

function writeSummary({ conditions, detection }: BurstFindings): string {
  const failed = conditions.find(({ held }) => !held);
  if (failed) return `Not kept, because ${failed.failure}.`;
  const edges = `with a clear start and end ${formatNumber(detection?.duration, 2)} s apart`;
  const salient = detection?.evidence?.salience ? ', and it stands out enough from the waves around it' : '';
  return `Kept, because it is a rhythm that noise alone would seldom give, ${edges}${salient}.`;
}
