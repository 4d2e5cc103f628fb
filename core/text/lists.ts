export function formatList(items: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(items);
}
