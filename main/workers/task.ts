import type { Problem } from '../../core/model/input-error.ts';

/** Functions that a worker process can be asked to run, by name. Each takes one cloneable input. */
export type TaskTable = Record<string, (input: never, context: never) => unknown>;

export interface TaskRunner<Tasks extends TaskTable> {
  run<Name extends keyof Tasks & string>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    onProgress?: (fraction: number) => void,
  ): Promise<Awaited<ReturnType<Tasks[Name]>>>;
  /** Fails the tasks that wait or run, and resolves when their processes have gone. */
  stop(): Promise<void>;
}

export interface TaskRequest<Name = string> {
  projectFile: string | null;
  name: Name;
  input: unknown;
}

export type TaskMessage = { progress: number } | { output: unknown } | { problem: Problem };
