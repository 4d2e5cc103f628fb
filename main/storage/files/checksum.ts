import { createHash } from 'node:crypto';
import { withFile } from './file-source.ts';

const PIECE_BYTES = 4 * 2 ** 20;

/** SHA-256, in hexadecimal. */
export function computeChecksum(file: string, onProgress?: (fraction: number) => void): string {
  return withFile(file, (source) => {
    const hash = createHash('sha256');
    const buffer = new Uint8Array(Math.min(PIECE_BYTES, source.size));
    for (let position = 0; position < source.size; position += PIECE_BYTES) {
      const piece = buffer.subarray(0, source.size - position);
      source.read(piece, position);
      hash.update(piece);
      onProgress?.((position + piece.length) / source.size);
    }
    return hash.digest('hex');
  });
}
