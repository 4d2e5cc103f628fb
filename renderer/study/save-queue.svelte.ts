import { toProblem } from '../../core/model/input-error.ts';

/** Runs writes one at a time, in order. One that fails holds up the rest until it is retried or all are discarded. */
export class SaveQueue {
  /** The writes that are not on disk yet. */
  waiting = $state(0);
  failure = $state<string | null>(null);
  #writes: { run: () => Promise<void>; settle: (saved: boolean) => void }[] = [];

  /** Resolves to true once the write is done, and to false if it was discarded. It never rejects. */
  add(run: () => Promise<void>): Promise<boolean> {
    return new Promise((settle) => {
      this.waiting = this.#writes.push({ run, settle });
      if (this.#writes.length === 1) void this.#drain();
    });
  }

  retry(): void {
    if (this.failure === null) return;
    this.failure = null;
    void this.#drain();
  }

  discard(): void {
    if (this.failure === null) return;
    for (const write of this.#writes.splice(0)) write.settle(false);
    this.waiting = 0;
    this.failure = null;
  }

  async #drain(): Promise<void> {
    while (this.#writes.length > 0) {
      try {
        await this.#writes[0].run();
      } catch (error) {
        this.failure = toProblem(error).message;
        return;
      }
      this.#writes.shift()?.settle(true);
      this.waiting = this.#writes.length;
    }
  }
}
