import { utilityProcess, type UtilityProcess } from 'electron';
import path from 'node:path';
import { fromProblem } from '../../core/model/input-error.ts';
import type { TaskMessage, TaskRequest, TaskRunner, TaskTable } from './task.ts';

interface Order {
  request: TaskRequest;
  onProgress?: (fraction: number) => void;
  resolve(output: unknown): void;
  reject(error: Error): void;
}

const DIED = 'The process doing this work stopped unexpectedly, perhaps for lack of memory. Nothing saved was lost.';
const STOPPED = 'The work was stopped.';

/** Runs tasks in up to `size` utility processes, which start when needed and stay until `stop`. */
export class UtilityPool<Tasks extends TaskTable> implements TaskRunner<Tasks> {
  readonly #options: { projectFile: string | null; size: number; name: string };
  /** Each process with the order that it is working on. */
  readonly #processes = new Map<UtilityProcess, Order | null>();
  readonly #waiting: Order[] = [];
  #stopping: Promise<unknown> | null = null;

  constructor(options: { projectFile: string | null; size: number; name: string }) {
    this.#options = options;
  }

  run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    onProgress?: (fraction: number) => void,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.#stopping) throw new Error(STOPPED);
      const request = { projectFile: this.#options.projectFile, name, input };
      this.#waiting.push({ request, onProgress, resolve, reject });
      this.#assign();
    });
  }

  async stop(): Promise<void> {
    this.#waiting.splice(0).forEach((order) => order.reject(new Error(STOPPED)));
    await (this.#stopping ??= Promise.all([...this.#processes.keys()].map(kill)));
  }

  #assign(): void {
    while (this.#waiting.length > 0) {
      const idle = [...this.#processes].find(([, order]) => !order)?.[0];
      if (!idle && this.#processes.size >= this.#options.size) return;
      const child = idle ?? this.#start();
      const [order] = this.#waiting.splice(0, 1);
      this.#processes.set(child, order);
      child.postMessage(order.request);
    }
  }

  #start(): UtilityProcess {
    const entry = path.join(import.meta.dirname, 'utility.js');
    const child = utilityProcess.fork(entry, [], { serviceName: this.#options.name });
    child.on('message', (message: TaskMessage) => {
      const order = this.#processes.get(child);
      if (!order || this.#stopping) return;
      if ('progress' in message) return order.onProgress?.(message.progress);
      if ('output' in message) order.resolve(message.output);
      else order.reject(fromProblem(message.problem));
      this.#processes.set(child, null);
      this.#assign();
    });
    // Electron reports a fatal error in V8 here, and then the exit. Without a listener it would end the main process.
    child.on('error', () => undefined);
    child.once('exit', () => {
      this.#processes.get(child)?.reject(new Error(this.#stopping ? STOPPED : DIED));
      this.#processes.delete(child);
      this.#assign();
    });
    return child;
  }
}

/** Every write is a transaction, so a process may be killed at any moment. */
function kill(child: UtilityProcess): Promise<unknown> {
  if (!child.kill()) child.once('spawn', () => child.kill());
  return new Promise((resolve) => child.once('exit', resolve));
}
