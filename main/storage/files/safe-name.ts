import filenamify from 'filenamify';

/** Leaves room for a suffix and an extension within the 255 bytes that file systems allow. */
const MOST_BYTES = 200;

/** A name that is one visible file or folder on every system, whatever the text holds. Letters of any script stay. */
export function safeFileName(text: string): string {
  const plain = (name: string, maxLength: number): string => filenamify(name, { replacement: '_', maxLength });
  let name = plain(text.trim(), MOST_BYTES).replace(/^\./, '_');
  while (Buffer.byteLength(name) > MOST_BYTES) name = plain(name, name.length - 1);
  return name || '_';
}
