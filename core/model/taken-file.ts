import type { ReadOptions } from './read-options.ts';
import { NO_STAGING, type Lights } from './staging.ts';

/** A file that went into a study. It stays on the list when its stages are replaced or its labels removed. */
export interface TakenFile {
  role: 'recording' | 'hypnogram' | 'labels';
  fileName: string;
  /** SHA-256, in hexadecimal. */
  checksum: string;
  /** How it was read. */
  options: ReadOptions;
  /** The lights in a recording's own annotations. */
  lights: Lights;
}

/** These are used for any hypnogram that marks no lights, even one that is added later. */
export function findOwnLights(files: readonly TakenFile[]): Lights {
  return files.find(({ role }) => role === 'recording')?.lights ?? NO_STAGING.lights;
}
