import { intersectSpans, subtractSpans, totalSeconds, type Span } from '../model/spans.ts';
import { spansInStages } from '../model/stages.ts';
import { holdsEstimate, STAGE_NAMES, type NamedStages, type StageName } from '../model/staging.ts';
import type { ResolvedSet } from '../review/resolve-set.ts';
import { eventsIn } from '../scoring/scoring.ts';
import type { SleepCycle } from '../spindles/measures/sleep-cycles.ts';
import { measureSample, type MeasuredEvent, type SpindleSummary } from './table.ts';

export interface StageSummary extends SpindleSummary {
  stage: StageName | 'unscored';
  /** From 0 to 1. Null for too little time, and absent where the signal was not read. */
  rhythmShare?: number | null;
}

export type CycleSummary = SleepCycle & SpindleSummary;

export function summarise(events: readonly MeasuredEvent[], searched: readonly Span[]): SpindleSummary {
  return measureSample({ spindles: eventsIn(events, searched), minutes: totalSeconds(searched) / 60 });
}

export function summariseByStage(
  events: readonly MeasuredEvent[],
  set: Pick<ResolvedSet, 'searched' | 'detection'>,
  hypnogram: NamedStages,
): StageSummary[] {
  return splitByStage(set, hypnogram).map(({ stage, spans }) => ({ stage, ...summarise(events, spans) }));
}

export function summariseByCycle(
  events: readonly MeasuredEvent[],
  searched: readonly Span[],
  cycles: readonly SleepCycle[],
): CycleSummary[] {
  return cycles.map((cycle) => ({ ...cycle, ...summarise(events, intersectSpans(searched, [cycle])) }));
}

/** No time is in two parts. A stage that the detector was asked to search has a part even if the night lacks it. */
export function splitByStage(
  set: Pick<ResolvedSet, 'searched' | 'detection'>,
  hypnogram: NamedStages,
): { stage: StageSummary['stage']; spans: Span[] }[] {
  const chosen = holdsEstimate(hypnogram) ? (['estimated'] as const) : (set.detection?.settings.stages ?? []);
  const asked: readonly StageSummary['stage'][] = hypnogram.length === 0 ? ['unscored'] : chosen;
  return [
    ...STAGE_NAMES.map((stage) => ({ stage, spans: intersectSpans(set.searched, spansInStages(hypnogram, [stage])) })),
    { stage: 'unscored' as const, spans: subtractSpans(set.searched, hypnogram) },
  ].filter(({ stage, spans }) => spans.length > 0 || asked.includes(stage));
}
