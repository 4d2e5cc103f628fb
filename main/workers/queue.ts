import type { Job } from '../../core/contract/jobs.ts';
import { fromProblem, toProblem } from '../../core/model/input-error.ts';
import type { TaskRunner, TaskTable } from './task.ts';

export interface RunningJob<Tasks extends TaskTable> {
  /** Runs a task in one of the job's own processes. Its progress is the job's unless a listener is given. */
  run: TaskRunner<Tasks>['run'];
  onProgress(fraction: number): void;
  /** Aborted on cancelling, for work done between tasks. */
  signal: AbortSignal;
}

export interface JobPlan<Tasks extends TaskTable> extends Pick<Job, 'kind' | 'title' | 'studyId'> {
  /** Runs in the main process, so it leaves all that is heavy to tasks. An import returns the study that it made. */
  work(job: RunningJob<Tasks>): Promise<{ studyId?: number; warnings?: string[] } | undefined> | Promise<void>;
  /** Runs after a failure or a cancel, once the job's processes have gone. */
  cleanUp?(): Promise<void>;
}

interface Entry<Tasks extends TaskTable> {
  job: Job;
  plan: JobPlan<Tasks>;
  attempt?: { controller: AbortController; ended: Promise<void> };
  onEnd?(): void;
}

const PROGRESS_STEP = 0.01;

/** Ids are never used twice, so the window cannot mistake a job for one of the project before. */
let lastId = 0;

/** The visible jobs of a project. One of each kind runs at a time, in the order given. */
export class JobQueue<Tasks extends TaskTable> {
  readonly #newRunner: (job: Job) => TaskRunner<Tasks>;
  readonly #onChange: () => void;
  #entries: Entry<Tasks>[] = [];
  #closed = false;

  constructor(newRunner: (job: Job) => TaskRunner<Tasks>, onChange: () => void) {
    this.#newRunner = newRunner;
    this.#onChange = onChange;
  }

  list(): Job[] {
    return this.#entries.map(({ job }) => ({ ...job }));
  }

  unfinished(): Job[] {
    return this.list().filter(isUnfinished);
  }

  add(plan: JobPlan<Tasks>): Job {
    return { ...this.#enter(plan).job };
  }

  /** Adds a job and waits for it: true if it was done, false if it was cancelled. Throws if it failed. */
  async complete(plan: JobPlan<Tasks>): Promise<boolean> {
    const { job } = await new Promise<Entry<Tasks>>((resolve) => this.#enter(plan, resolve));
    if (job.problem) throw fromProblem(job.problem);
    return job.state === 'done';
  }

  /** Resolves once the jobs have stopped and cleaned up. */
  async cancel(chosen: (job: Job) => boolean): Promise<void> {
    const entries = this.#entries.filter(({ job }) => isUnfinished(job) && chosen(job));
    for (const entry of entries) {
      if (entry.attempt) entry.attempt.controller.abort();
      else this.#end(entry, { state: 'cancelled' });
    }
    this.#advance();
    await Promise.all(entries.map(({ attempt }) => attempt?.ended));
  }

  retry(jobId: number): void {
    const job = this.#entries.find((entry) => entry.job.id === jobId)?.job;
    if (job?.state !== 'failed' && job?.state !== 'cancelled') return;
    Object.assign(job, { state: 'waiting', progress: 0, problem: null });
    this.#advance();
  }

  /** Takes finished jobs off the list. */
  clear(chosen: (job: Job) => boolean = () => true): void {
    this.#entries = this.#entries.filter(({ job }) => isUnfinished(job) || !chosen(job));
    this.#onChange();
  }

  /** Cancels every job, and starts no more. */
  close(): Promise<void> {
    this.#closed = true;
    return this.cancel(() => true);
  }

  #enter(plan: JobPlan<Tasks>, onEnd?: (entry: Entry<Tasks>) => void): Entry<Tasks> {
    const { kind, title, studyId } = plan;
    const job: Job = { id: ++lastId, kind, title, studyId, state: 'waiting', progress: 0, problem: null };
    const entry: Entry<Tasks> = { job, plan, onEnd: () => onEnd?.(entry) };
    this.#entries.push(entry);
    if (this.#closed) this.#end(entry, { state: 'cancelled' });
    this.#advance();
    return entry;
  }

  #advance(): void {
    const busy = new Set(this.#entries.filter(({ attempt }) => attempt).map(({ job }) => job.kind));
    for (const entry of this.#entries) {
      if (this.#closed || entry.job.state !== 'waiting' || busy.has(entry.job.kind)) continue;
      busy.add(entry.job.kind);
      entry.job.state = 'running';
      const controller = new AbortController();
      // The work starts a moment later, so that it finds the queue in order if it adds a job.
      entry.attempt = { controller, ended: Promise.resolve().then(() => this.#perform(entry, controller.signal)) };
    }
    this.#onChange();
  }

  async #perform(entry: Entry<Tasks>, signal: AbortSignal): Promise<void> {
    const { job, plan } = entry;
    const runner = this.#newRunner(job);
    signal.addEventListener('abort', () => void runner.stop());
    const onProgress = (fraction: number): void => {
      if (Math.abs(fraction - job.progress) < PROGRESS_STEP) return;
      job.progress = fraction;
      this.#onChange();
    };
    const run: TaskRunner<Tasks>['run'] = (name, input, listener = onProgress) => runner.run(name, input, listener);
    let outcome: Partial<Job>;
    try {
      signal.throwIfAborted();
      const made = await plan.work({ run, onProgress, signal });
      outcome = { state: 'done', progress: 1, ...made };
    } catch (error) {
      outcome = signal.aborted ? { state: 'cancelled' } : { state: 'failed', problem: toProblem(error) };
    }
    await runner.stop();
    // What a clean-up cannot do now, on a full disk say, is done when the project is next opened.
    if (outcome.state !== 'done') await plan.cleanUp?.().catch(() => undefined);
    this.#end(entry, outcome);
    this.#advance();
  }

  #end(entry: Entry<Tasks>, outcome: Partial<Job>): void {
    Object.assign(entry.job, outcome);
    entry.attempt = undefined;
    entry.onEnd?.();
  }
}

function isUnfinished({ state }: Job): boolean {
  return state === 'waiting' || state === 'running';
}
