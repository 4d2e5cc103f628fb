import { createHash } from 'node:crypto';
import { findRecordingFormat } from '../../../core/formats/read.ts';
import { withFile } from './file-source.ts';

const PIECE_BYTES = 4 * 2 ** 20;

/** SHA-256, in hexadecimal. That of a recording in several files is of its header and its samples. */
export function computeChecksum(file: string, onProgress?: (fraction: number) => void): string {
  return withFile(file, (first) => {
    const hash = createHash('sha256');
    for (const source of [first, findRecordingFormat(first)?.findSamples?.(first) ?? []].flat()) {
      const buffer = new Uint8Array(Math.min(PIECE_BYTES, source.size));
      for (let position = 0; position < source.size; position += PIECE_BYTES) {
        const piece = buffer.subarray(0, source.size - position);
        source.read(piece, position);
        hash.update(piece);
        if (source !== first || source.size > PIECE_BYTES) onProgress?.((position + piece.length) / source.size);
      }
    }
    return hash.digest('hex');
  });
}
