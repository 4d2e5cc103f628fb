import { toProblem } from '../../core/model/input-error.ts';

interface Job {
  run(): Promise<void>;
  /** Null for a read. */
  settle: ((saved: boolean) => void) | null;
}

/** Runs writes one at a time, in order. One that fails holds up the rest until it is retried or all are discarded. */
export class SaveQueue {
  /** The writes that are not on disk yet. */
  waiting = $state(0);
  failure = $state<string | null>(null);
  #jobs: Job[] = [];

  /** Resolves to true once the write is done, and to false if it was discarded. It never rejects. */
  add(run: () => Promise<void>): Promise<boolean> {
    return new Promise((settle) => this.#enqueue({ run, settle }));
  }

  /** Takes its turn among the writes, but is no edit: it is neither counted nor discarded. It must not fail. */
  read(run: () => Promise<void>): void {
    this.#enqueue({ run, settle: null });
  }

  retry(): void {
    if (this.failure === null) return;
    this.failure = null;
    void this.#drain();
  }

  discard(): void {
    if (this.failure === null) return;
    for (const { settle } of this.#jobs) settle?.(false);
    this.#keep(this.#jobs.filter(({ settle }) => !settle));
    this.retry();
  }

  #enqueue(job: Job): void {
    this.#keep([...this.#jobs, job]);
    if (this.#jobs.length === 1) void this.#drain();
  }

  #keep(jobs: Job[]): void {
    this.#jobs = jobs;
    this.waiting = jobs.filter(({ settle }) => settle).length;
  }

  async #drain(): Promise<void> {
    while (this.#jobs.length > 0) {
      const [job] = this.#jobs;
      try {
        await job.run();
      } catch (error) {
        this.failure = toProblem(error).message;
        return;
      }
      this.#keep(this.#jobs.slice(1));
      job.settle?.(true);
    }
  }
}
