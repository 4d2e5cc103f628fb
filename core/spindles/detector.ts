import type { Signal } from '../model/signal.ts';
import type { Span } from '../model/spans.ts';
import type { Detection, DetectionSettings, QualityNote } from '../model/spindle.ts';
import type { Hypnogram } from '../model/stages.ts';
import type { Samples } from '../signal/samples.ts';
import type { BurstFindings, BurstQuestion } from './explanation/model.ts';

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
  /** Its samples come without the heartbeat and the steady tones. A published method takes them as recorded. */
  searchesCleaned?: boolean;
  /**
   * What the chunk's own span adds to the picture of the night. All surveys are held at once, so keep them small.
   * Its samples, and arrays from `core/signal`, last only as long as the chunk: copy what is kept.
   */
  survey(chunk: Chunk): Survey;
  /** Given the surveys in order of time, says what the search of each of those chunks needs. */
  prepare(surveys: Survey[]): (position: number) => Background;
  /** Whatever the surveys show that harms this detector's count. */
  describe?(surveys: Survey[], channel: string): QualityNote[];
  search(chunk: Chunk, background: Background): Detection[];
}

/** All that the commands, the window and the report know of a detector. It is a folder's index.ts. */
export interface DetectorEntry extends Detector {
  /** For `--detector`, tables and projects. It never changes. */
  name: string;
  title: string;
  /** A line for whoever chooses among the detectors. */
  summary: string;
  /** Whose method it is, for the report. */
  credit: string;
  defaults: Required<Pick<DetectionSettings, 'bandHz' | 'durationSeconds'>>;
  /** Whether its candidates differ in `minSensitivity`. */
  hasSensitivity: boolean;
  /** Shows the evidence on any stretch. Absent if the detector runs no statistical test. */
  explain?(question: BurstQuestion): BurstFindings | null;
}
