import type { ScoredEvent } from './scored-events.ts';
import type { Span } from './spans.ts';
import { STAGES, type Hypnogram, type StageSpan } from './stages.ts';

export interface Lights {
  /** The first lights off and the last lights on, in seconds from the recording's start. Null where not set. */
  off: number | null;
  on: number | null;
  /** The times in between when the lights were on again, in order. */
  breaks?: Span[];
  /** True if the breaks separate naps, and so are not time in bed. Otherwise they are wake within one night. */
  naps?: boolean;
}

/** Keeps only the breaks between lights off and lights on. A break that overlaps either is merged into it. */
export function tidyLights({ off, on, breaks = [], naps }: Lights): Lights {
  const within = breaks.filter(({ start, end }) => start > (off ?? -Infinity) && end < (on ?? Infinity));
  return { off, on, ...(within.length > 0 && { breaks: within, ...(naps && { naps }) }) };
}

/** Every switch of the lights, in order. */
export function listSwitches({ off, on, breaks = [] }: Lights): { light: 'off' | 'on'; time: number }[] {
  const times = [off, ...breaks.flatMap(({ start, end }) => [start, end]), on];
  return times.flatMap((time, i) => (time === null ? [] : { light: i % 2 === 0 ? 'off' : 'on', time }));
}

export type HypnogramOrigin =
  /** A file of its own, or the recording's annotations. The first format of project did not keep the name. */
  | { kind: 'file'; fileName: string | null }
  /** Its N2 stands for time that looks like N2 or N3, and the rest is left unstaged. */
  | { kind: 'estimate' }
  /** Nothing was imported, so any stages are a person's edits. */
  | { kind: 'none' };

/** A hypnogram with its lights, events and warnings, which are replaced together. */
export interface Staging {
  hypnogram: Hypnogram;
  lights: Lights;
  origin: HypnogramOrigin;
  /** Those that its file marks. Absent for an estimate, which leaves the study's events as they are. */
  events?: ScoredEvent[];
  warnings: string[];
}

export const NO_STAGING: Staging = {
  hypnogram: [],
  lights: { off: null, on: null },
  origin: { kind: 'none' },
  warnings: [],
};

/** An estimate does not tell N2 from N3, so no figure of it may go under either name. */
export const STAGE_NAMES = [...STAGES, 'estimated'] as const;
export type StageName = (typeof STAGE_NAMES)[number];

/** The stages as they are shown in the window and in tables. */
export type NamedStages = StageSpan<StageName>[];

export function nameStages(hypnogram: Hypnogram, origin: HypnogramOrigin): NamedStages {
  if (origin.kind !== 'estimate') return hypnogram;
  return hypnogram.map((run) => (run.stage === 'N2' || run.stage === 'N3' ? { ...run, stage: 'estimated' } : run));
}

export function holdsEstimate(stages: NamedStages): boolean {
  return stages.some(({ stage }) => stage === 'estimated');
}

/** For the start of a cell or a choice. */
export function titleStage(stage: StageName | 'unscored'): string {
  return stage[0].toUpperCase() + stage.slice(1);
}
