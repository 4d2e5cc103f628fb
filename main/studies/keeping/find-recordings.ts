import path from 'node:path';
import { InputError } from '../../../core/model/input-error.ts';
import type { ReadOptions } from '../../../core/model/read-options.ts';
import type { Recording } from '../../../core/model/recording.ts';
import { computeChecksum } from '../../storage/files/checksum.ts';
import { isRecordingFile, openRecording } from '../../storage/files/read.ts';

/** Finds a study's recording among files by its checksum, whatever it is now called. Each file is read at most once. */
export class RecordingFinder {
  readonly #files: readonly string[];
  /** Null for a file that is no recording, or cannot be read. */
  readonly #checksums = new Map<string, string | null>();

  constructor(files: readonly string[]) {
    this.#files = files;
  }

  /** Gives the recording if it is there, and closes it when the caller moves on. */
  *open({ checksum, fileName }: { checksum: string; fileName: string }, options?: ReadOptions): Generator<Recording> {
    // A file that still has its name is tried first, so that a large archive need not be read through.
    const candidates = [...this.#files.filter((file) => path.basename(file) === fileName), ...this.#files];
    const file = candidates.find((candidate) => this.#findChecksum(candidate) === checksum);
    if (file === undefined) return;
    const recording = openRecording(file, options);
    try {
      yield recording;
    } finally {
      recording.close();
    }
  }

  #findChecksum(file: string): string | null {
    if (!this.#checksums.has(file)) {
      try {
        this.#checksums.set(file, isRecordingFile(file) ? computeChecksum(file) : null);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        this.#checksums.set(file, null);
      }
    }
    return this.#checksums.get(file) ?? null;
  }
}
