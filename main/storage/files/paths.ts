import { existsSync, lstatSync, readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';

const WILDCARD = /[*?]/;

/** The system's own spelling of as much of the path as exists, with every link followed. */
export function resolveExisting(file: string): string {
  const whole = path.resolve(file);
  try {
    return realpathSync.native(whole);
  } catch {
    const folder = path.dirname(whole);
    return folder === whole ? whole : path.join(resolveExisting(folder), path.basename(whole));
  }
}

/**
 * One spelling for each path, to compare by: on Windows and macOS, `C:\n` and `c:\N` are one folder. A link to a file
 * keeps its own name and folder, since archives often link every recording to a store of hashes.
 */
export function canonicalPath(file: string): string {
  return isLink(file) ? path.join(resolveExisting(path.dirname(file)), path.basename(file)) : resolveExisting(file);
}

/** What `nights\*.edf` stands for, since Windows' shells pass it on as typed. One that matches nothing stays as it is. */
export function expandWildcards(pattern: string): string[] {
  const matches = WILDCARD.test(pattern) ? findMatches(pattern) : [];
  return matches.length > 0 ? matches : [pattern];
}

function findMatches(pattern: string): string[] {
  if (existsSync(pattern)) return [pattern];
  const [folder, name] = [path.dirname(pattern), path.basename(pattern)];
  if (!WILDCARD.test(pattern) || folder === pattern) return [];
  const source = name
    .replace(/[.+^${}()|[\]\\]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const wanted = new RegExp(`^${name.startsWith('.') ? '' : '(?!\\.|~\\$)'}${source}$`, 'iu');
  // Made only here, since the first collator takes 10 ms that every command would pay.
  const byName = new Intl.Collator('en', { numeric: true }).compare;
  return findMatches(folder).flatMap((parent) =>
    listNames(parent)
      .filter((entry) => wanted.test(entry))
      .sort(byName)
      .map((entry) => path.join(parent, entry)),
  );
}

function listNames(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function isLink(file: string): boolean {
  try {
    return lstatSync(file).isSymbolicLink();
  } catch {
    return false;
  }
}
