import type { Signal } from '../model/signal.ts';
import type { Span } from '../model/spans.ts';
import type { Detection, DetectionSettings } from '../model/spindle.ts';
import type { Hypnogram } from '../model/stages.ts';
import type { Samples } from '../signal/samples.ts';

/** A few minutes of one channel. Chunks lie at fixed places on the time line, whatever the stages and threads. */
export interface Chunk {
  /** The chunk's own time. Only detections whose midpoint lies here are kept, so none is doubled at a border. */
  span: Span;
  /** `span` and `MARGIN_SECONDS` on either side, in microvolts at `ANALYSIS_RATE_HZ`. Must not be changed. */
  samples: Samples;
  /** The recorded time in the chosen stages less the artifacts, within `samples`. */
  searched: Span[];
  /** The stages within `samples`. */
  hypnogram: Hypnogram;
  /** The channel as recorded, for a detector that needs another rate. */
  signal: Signal;
  settings: DetectionSettings;
  /** Candidates that need a higher sensitivity than this will be dropped, so they need not be tested. */
  maxSensitivity: number;
}

/**
 * A detector sees each chunk twice, on any thread, so `Survey` and `Background` must be plain cloneable data.
 * Detections that touch a gap or an artifact, or whose midpoint is outside the chosen stages, are dropped for it,
 * and so is the fainter of two that overlap.
 */
export interface Detector<Survey = unknown, Background = unknown> {
  /** What the chunk's own span adds to the picture of the night. All surveys are held at once: keep them small. */
  survey(chunk: Chunk): Survey;
  /** Given the surveys in order of time, says what the search of each of those chunks needs. */
  prepare(surveys: Survey[]): (position: number) => Background;
  search(chunk: Chunk, background: Background): Detection[];
}
