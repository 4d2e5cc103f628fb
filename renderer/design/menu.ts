export interface MenuItem {
  label: string;
  run: () => unknown;
  /** A shortcut or a short remark, shown at the right. */
  hint?: string;
  disabled?: boolean;
  danger?: boolean;
}

/** The item that a key moves to, or null if the key does not move in a menu. */
export function itemAfterKey(key: string, at: number, count: number): number | null {
  const moves: Partial<Record<string, number>> = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: -1 };
  const to = moves[key];
  return to === undefined ? null : (to + count) % count;
}
