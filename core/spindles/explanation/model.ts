import type { Span } from '../../model/spans.ts';
import type { Detection, DetectionSettings, Refusal, TestFigures } from '../../model/spindle.ts';
import type { Samples } from '../../signal/samples.ts';

/** Plain data, like the explanation, so that both can cross between threads. */
export interface BurstQuestion {
  /** A stored spindle, or any stretch. */
  span: Span;
  /** The channel at its own rate, over `stretchToRead(span)`. */
  recorded: Samples;
  /**
   * The run's settings, with the sensitivity now in force. A7 runs no tests, so its events get the default detector's.
   */
  settings: DetectionSettings;
  /** The time that the run searched, and its artifacts. */
  searched: readonly Span[];
  artifacts: readonly Span[];
  /** `Evidence.backgroundUv` of any of the run's candidates, or else `measureBackground`. */
  backgroundUv: number | null;
}

type ConditionName = Refusal | 'searched' | 'burst' | 'salience' | 'alone';

export interface Condition {
  name: ConditionName;
  title: string;
  /** As text, with its unit. */
  value: string;
  limit: string;
  held: boolean;
  /** What it means if it does not hold, as a clause. */
  failure: string;
}

export interface ShownChangePoint extends TestFigures {
  time: number;
  rising: boolean;
  significant: boolean;
}

/** The paper's three panels. Statistics are in the units of the series that was tested. */
export interface Panels {
  /** The stretch that was tested. */
  window: Span;
  /** Stage 1: F̄ by frequency, drawn wider than the band that was tested. */
  periodogram: { hz: number[]; values: number[]; criticalValue: number; peakHz: number };
  /** Stage 2 at `peakHz`: T by time, with the first step's critical value. Later steps have their own. */
  contrast: { times: number[]; values: number[]; criticalValue: number };
  /** The EEG in microvolts, around `window`. */
  trace: Samples;
  /** Every change that was tested, in the order of testing. */
  changePoints: ShownChangePoint[];
}

/** What one detector makes of a stretch. */
export interface BurstFindings {
  panels: Panels;
  conditions: Condition[];
  /** The candidate that a run stores for it, if any. It may need a higher sensitivity than the one in force. */
  detection: Detection | null;
}

export interface Explanation extends Omit<BurstFindings, 'panels'> {
  /** Null where there is no signal to test. */
  panels: Panels | null;
  /** Every condition held. */
  kept: boolean;
  /** One sentence: why it was kept, or the first condition that failed. */
  summary: string;
}
