import { toProblem, type Problem } from '../../core/model/input-error.ts';

/**
 * Keeps up with a request that may change faster than it is answered: one load runs at a time, those that were
 * overtaken are skipped, and the last few answers are kept. Requests are plain values, compared by content.
 */
export class Loader<Request, Value> {
  /** The latest answer. It stays until the next has come, so the screen does not flash. */
  value = $state.raw<Value | null>(null);
  problem = $state.raw<Problem | null>(null);
  /** True while `value` is not the answer to the latest request. */
  stale = $state(true);
  readonly #load: (request: Request) => Promise<Value>;
  readonly #capacity: number;
  /** By key, the one used longest ago first. */
  #kept: [key: string, value: Value][] = [];
  #wanted: { request: Request; key: string; likelyNext?: Request } | null = null;
  #running = false;

  constructor(load: (request: Request) => Promise<Value>, capacity: number) {
    this.#load = load;
    this.#capacity = capacity;
  }

  /** `likelyNext` is loaded ahead, once the answer has been painted. */
  want(request: Request, likelyNext?: Request): void {
    this.#wanted = { request, key: JSON.stringify(request), likelyNext };
    this.problem = null;
    this.#showWanted();
    if (!this.#running) void this.#catchUp();
  }

  retry(): void {
    if (this.#wanted) this.want(this.#wanted.request, this.#wanted.likelyNext);
  }

  #showWanted(): void {
    const found = this.#kept.find(([key]) => key === this.#wanted?.key);
    this.stale = !found;
    if (!found) return;
    this.#kept = [...this.#kept.filter((entry) => entry !== found), found];
    this.value = found[1];
  }

  async #catchUp(): Promise<void> {
    this.#running = true;
    for (let done = null; this.#wanted && this.#wanted !== done;) {
      const wanted = (done = this.#wanted);
      const { request, key, likelyNext } = wanted;
      try {
        const value = await this.#fetch(request, key);
        // An overtaken answer is still shown, so that the pages fly by while a key is held down.
        if (this.stale) this.value = value;
        this.#showWanted();
        if (likelyNext === undefined || wanted !== this.#wanted) continue;
        await afterPaint();
        if (wanted === this.#wanted) await this.#fetch(likelyNext, JSON.stringify(likelyNext)).catch(() => undefined);
      } catch (error) {
        if (wanted === this.#wanted) this.problem = toProblem(error);
      }
    }
    this.#running = false;
  }

  async #fetch(request: Request, key: string): Promise<Value> {
    const found = this.#kept.find((entry) => entry[0] === key);
    if (found) return found[1];
    const entry: [string, Value] = [key, await this.#load(request)];
    this.#kept = [...this.#kept, entry].slice(-this.#capacity);
    return entry[1];
  }
}

/** A timer as well, since a hidden window paints nothing. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    globalThis.requestAnimationFrame?.(() => setTimeout(resolve));
    setTimeout(resolve, 50);
  });
}
