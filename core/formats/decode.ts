import { startsWith } from './byte-source.ts';

/** Windows-1252's characters for bytes 128 to 159. Some versions of Node decode these as Latin-1's controls. */
const WINDOWS_EXTRAS = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** UTF-8 where the bytes are valid as that, else Windows-1252, which includes Latin-1. */
export function decodeBytes(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    const text = new TextDecoder('windows-1252').decode(bytes);
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_EXTRAS[control.charCodeAt(0) - 0x80]);
  }
}

/** A whole text file, in UTF-16 too, with or without a byte-order mark. */
export function decodeFile(bytes: Uint8Array): string {
  const encoding = utf16Of(bytes);
  if (encoding) return new TextDecoder(encoding).decode(bytes);
  return decodeBytes(startsWith(bytes, '\xef\xbb\xbf') ? bytes.subarray(3) : bytes);
}

function utf16Of(bytes: Uint8Array): string | null {
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  const head = bytes.subarray(0, 2000);
  const [even, odd] = [0, 1].map((side) => head.filter((byte, i) => byte === 0 && i % 2 === side).length);
  if (Math.max(even, odd) <= head.length / 4 || Math.min(even, odd) > head.length / 20) return null;
  return odd > even ? 'utf-16le' : 'utf-16be';
}
