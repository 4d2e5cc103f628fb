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
  #kept: { key: string; value: Value }[] = [];
  #wanted: { request: Request; likelyNext?: Request } | null = null;
  #running = false;

  constructor(load: (request: Request) => Promise<Value>, capacity: number) {
    this.#load = load;
    this.#capacity = capacity;
  }

  /** `likelyNext` is loaded ahead, once the answer has been painted. */
  want(request: Request, likelyNext?: Request): void {
    this.#wanted = { request, likelyNext };
    this.problem = null;
    this.#show(request);
    if (!this.#running) void this.#catchUp();
  }

  retry(): void {
    if (this.#wanted) this.want(this.#wanted.request, this.#wanted.likelyNext);
  }

  #find(request: Request): { key: string; value: Value } | undefined {
    const key = JSON.stringify(request);
    return this.#kept.find((entry) => entry.key === key);
  }

  #show(request: Request): void {
    const found = this.#find(request);
    this.stale = !found;
    if (!found) return;
    this.#kept = [...this.#kept.filter((entry) => entry !== found), found];
    this.value = found.value;
  }

  async #catchUp(): Promise<void> {
    this.#running = true;
    for (let done = null; this.#wanted && this.#wanted !== done;) {
      const wanted = (done = this.#wanted);
      try {
        await this.#answer(wanted.request);
        if (wanted.likelyNext === undefined || wanted !== this.#wanted) continue;
        await afterPaint();
        if (wanted === this.#wanted) await this.#keep(wanted.likelyNext).catch(() => undefined);
      } catch (error) {
        if (wanted === this.#wanted) this.problem = toProblem(error);
      }
    }
    this.#running = false;
  }

  async #answer(request: Request): Promise<void> {
    await this.#keep(request);
    // An overtaken answer is still shown, so that the pages fly by while a key is held down.
    if (this.stale) this.value = this.#find(request)?.value ?? null;
    if (this.#wanted) this.#show(this.#wanted.request);
  }

  async #keep(request: Request): Promise<void> {
    if (this.#find(request)) return;
    const entry = { key: JSON.stringify(request), value: await this.#load(request) };
    this.#kept = [...this.#kept, entry].slice(-this.#capacity);
  }
}

/** A timer as well, since a hidden window paints nothing. */
function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 50);
  });
}
