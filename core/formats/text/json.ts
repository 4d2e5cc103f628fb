/** A JSON list of stages, or of objects with one row each, as a table. Null for any other text. */
export function jsonRows(text: string): string[][] | null {
  if (!/^\s*\[/.test(text)) return null;
  let items: unknown[];
  try {
    items = JSON.parse(text);
  } catch {
    return null;
  }
  const cellOf = (value: unknown): string => (typeof value === 'object' ? 'n/a' : String(value ?? ''));
  const [first] = items;
  if (typeof first !== 'object' || first === null || Array.isArray(first)) {
    return items.map((item) => (Array.isArray(item) ? item.map(cellOf) : [cellOf(item)]));
  }
  const names = Object.keys(first).slice(0, 100);
  return [names, ...items.map((item) => names.map((name) => cellOf(Object(item)[name])))];
}
