import type { ReadOptions } from '../../../core/model/read-options.ts';
import type { Derivation } from '../../../core/model/signal.ts';

export interface FileToRead {
  path: string;
  options?: ReadOptions;
}

export interface ScoringFiles {
  hypnogram?: FileToRead | null;
  labels?: (FileToRead & { derivation?: Derivation })[];
  /** Where labels go that name no channel of the recording. */
  fallback?: Derivation;
}
