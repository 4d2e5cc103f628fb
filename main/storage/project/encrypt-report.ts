// Frozen reports are too large to write afresh whenever a study is erased, as other text is. So each is encrypted, and
// erasing its small key makes any stale piece unreadable. The key lies in the same file: this keeps nobody out.
import { createCipheriv, createDecipheriv, randomBytes } from 'node:crypto';
import { gunzipSync, gzipSync } from 'node:zlib';

const CIPHER = 'aes-256-gcm';
const [KEY_BYTES, NONCE_BYTES, TAG_BYTES] = [32, 12, 16];

export function makeReportKey(): Uint8Array {
  return randomBytes(KEY_BYTES);
}

export function encryptReport(text: string, key: Uint8Array): Uint8Array {
  const nonce = randomBytes(NONCE_BYTES);
  const cipher = createCipheriv(CIPHER, key, nonce);
  return Buffer.concat([nonce, cipher.update(gzipSync(text)), cipher.final(), cipher.getAuthTag()]);
}

/** Null if any byte has changed. */
export function decryptReport(sealed: Uint8Array, key: Uint8Array): string | null {
  try {
    const decipher = createDecipheriv(CIPHER, key, sealed.subarray(0, NONCE_BYTES));
    decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
    const zipped = [decipher.update(sealed.subarray(NONCE_BYTES, -TAG_BYTES)), decipher.final()];
    return gunzipSync(Buffer.concat(zipped)).toString();
  } catch {
    return null;
  }
}
