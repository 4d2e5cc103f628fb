import { call, listen } from './api.ts';

/** Something in the window that holds changes back for a moment before it saves them. */
export interface Holder {
  flush(): void;
  /** How many changes are still not on disk. */
  unsaved?(): number;
}

const PATIENCE_MS = 2000;
const holders = new Set<Holder>();

/** Has `holder` save before the project is closed. Returns the function that ends this. */
export function flushOnClose(holder: Holder): () => void {
  holders.add(holder);
  return () => void holders.delete(holder);
}

/** Answers `main`, which asks before it closes the project. Returns the function that stops listening. */
export function listenForClose(): () => void {
  const unsaved = (): number => [...holders].reduce((sum, holder) => sum + (holder.unsaved?.() ?? 0), 0);
  return listen('leaving', async () => {
    for (const holder of holders) holder.flush();
    const deadline = performance.now() + PATIENCE_MS;
    while (unsaved() > 0 && performance.now() < deadline) await new Promise((resolve) => setTimeout(resolve, 10));
    await call('app.readyToLeave', { unsaved: unsaved() });
  });
}
