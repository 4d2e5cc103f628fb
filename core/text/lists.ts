/** Such as "a, b and c". `Intl.ListFormat` would add 20 ms to the start of every command. */
export function formatList(items: readonly string[]): string {
  return [items.slice(0, -1).join(', '), ...items.slice(-1)].filter((part) => part !== '').join(' and ');
}
