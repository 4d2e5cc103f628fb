import { parentPort, Worker } from 'node:worker_threads';
import { fromProblem, toProblem, type Problem } from '../../core/model/input-error.ts';

export interface PoolOptions<Task, Result> {
  /** A module that calls `serveTasks`. */
  entry: URL;
  workers: number;
  workerData?: unknown;
  /** How many tasks a worker is sent at once. More than one keeps it busy while its replies wait to be read. */
  depth?: number;
  /** Lets this thread take tasks too, one in each turn of its event loop. */
  runHere?: (task: Task) => Result;
}

interface Pending<Task, Result> {
  task: Task;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

interface Thread<Task, Result> {
  worker: Worker;
  ready: boolean;
  sent: Pending<Task, Result>[];
  exited: Promise<unknown>;
}

type Reply<Result> = 'ready' | { result: Result } | { problem: Problem };

/** A worker gets this long to end its task, since stopping it within native code is not always safe. */
const GRACE_MS = 1000;

/** The entry `name` in the folder of the module at `url`: TypeScript in the source, JavaScript in the flat builds. */
export function entryBeside(url: string, name: string): URL {
  return new URL(`${name}${url.endsWith('.ts') ? '.ts' : '.js'}`, url);
}

/** Runs cloneable tasks in the order given. If a thread dies, every task that is not yet done fails. */
export class ThreadPool<Task, Result> {
  readonly #options: PoolOptions<Task, Result>;
  readonly #threads: Thread<Task, Result>[];
  readonly #waiting: Pending<Task, Result>[] = [];
  #failure: { reason: unknown } | null = null;
  #turnBooked = false;

  constructor(options: PoolOptions<Task, Result>) {
    this.#options = options;
    this.#threads = Array.from({ length: options.workers }, () => this.#start());
  }

  run(task: Task): Promise<Result> {
    if (this.#failure) return Promise.reject(this.#failure.reason);
    return new Promise((resolve, reject) => {
      this.#waiting.push({ task, resolve, reject });
      this.#dispatch();
    });
  }

  /** Fails the tasks that are not yet done, and all later ones. */
  fail(reason: unknown): void {
    this.#failure ??= { reason };
    const unfinished = [...this.#threads.flatMap(({ sent }) => sent.splice(0)), ...this.#waiting.splice(0)];
    for (const { reject } of unfinished) reject(this.#failure.reason);
  }

  /** Resolves when every thread has ended. */
  async close(): Promise<void> {
    this.fail(new Error('The threads have been stopped.'));
    for (const { worker } of this.#threads) worker.postMessage(null);
    const timer = setTimeout(() => this.#threads.forEach(({ worker }) => void worker.terminate()), GRACE_MS);
    await Promise.all(this.#threads.map(({ exited }) => exited));
    clearTimeout(timer);
  }

  #start(): Thread<Task, Result> {
    const worker = new Worker(this.#options.entry, { workerData: this.#options.workerData });
    const exited = new Promise((resolve) => worker.once('exit', resolve));
    const thread: Thread<Task, Result> = { worker, ready: false, sent: [], exited };
    const died = (why: string): void => this.fail(new Error(`A worker thread stopped (${why}). Try again.`));
    worker.on('error', (error) => died(toProblem(error).message));
    worker.on('exit', (code) => died(`exit code ${code}`));
    worker.on('message', (reply: Reply<Result>) => {
      if (reply === 'ready') thread.ready = true;
      else if ('problem' in reply) thread.sent.shift()?.reject(fromProblem(reply.problem));
      else thread.sent.shift()?.resolve(reply.result);
      this.#dispatch();
    });
    return thread;
  }

  #dispatch(): void {
    const { depth = 1, runHere } = this.#options;
    for (const { worker, ready, sent } of this.#threads) {
      // Near the end of the queue, a task sent ahead would only wait while another thread idles.
      const room = ready ? Math.min(depth, this.#waiting.length) - sent.length : 0;
      for (const pending of this.#waiting.splice(0, Math.max(room, 0))) {
        sent.push(pending);
        worker.postMessage({ task: pending.task });
      }
    }
    if (!runHere || this.#turnBooked || this.#waiting.length === 0) return;
    this.#turnBooked = true;
    setImmediate(() => this.#takeTurn(runHere));
  }

  #takeTurn(runHere: (task: Task) => Result): void {
    this.#turnBooked = false;
    const pending = this.#waiting.shift();
    try {
      pending?.resolve(runHere(pending.task));
    } catch (error) {
      pending?.reject(error);
    }
    this.#dispatch();
  }
}

/** Makes this worker thread answer a `ThreadPool`, one task at a time. */
export function serveTasks<Task, Result>(run: (task: Task) => Result | Promise<Result>): void {
  const port = parentPort;
  if (!port) throw new Error('This module runs only as a worker thread.');
  const reply = (message: Reply<Result>): void => port.postMessage(message);
  let turn = Promise.resolve();
  port.on('message', (message: { task: Task } | null) => {
    turn = turn
      .then(async () => (message ? reply({ result: await run(message.task) }) : port.close()))
      .catch((error: unknown) => reply({ problem: toProblem(error) }));
  });
  reply('ready');
}
