/** A file that is read in pieces, wherever it lies. */
export interface ByteSource {
  /** The file's name without its folder, for messages. */
  name: string;
  size: number;
  /** Fills all of `target` with the bytes from `position` on, which must lie within `size`. */
  read(target: Uint8Array, position: number): void;
  /** Another file in the same folder, or null if it is not there. It stays open for as long as this one. */
  sibling?(name: string): ByteSource | null;
}

/** Fewer than `length` bytes where the file ends first. */
export function bytesAt(source: ByteSource, position: number, length: number): Uint8Array {
  const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - position)));
  source.read(bytes, position);
  return bytes;
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, i) => bytes[i] === character.charCodeAt(0));
}
