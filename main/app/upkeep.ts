import type { KeepingStatus } from '../../core/contract/keeping.ts';
import { toProblem } from '../../core/model/input-error.ts';
import { unlessDamaged } from '../storage/project/file/faults.ts';
import type { Project } from '../storage/project/project.ts';
import { findAssignment } from '../storage/project/tables/assignment.ts';
import { listWaitingDeliveries } from '../storage/project/tables/deliveries.ts';
import type { Tasks } from '../studies/tasks.ts';
import type { TaskRunner } from '../workers/task.ts';
import { UtilityPool } from '../workers/utility-pool.ts';
import { printToPdf } from './print.ts';

const LOOK_MS = 60_000;
/** A backup is made once two checks in a row find the same changes, and then at most this often. */
const BACKUP_EVERY_MS = 3_600_000;
/** A backup folder on a server that does not answer must not keep the application from quitting. */
const CLOSING_PATIENCE_MS = 120_000;

type Runner = Pick<TaskRunner<Tasks>, 'run'>;

/** What is done for an open project without being asked: its backups, and the delivery of its signed reports. */
export class Upkeep {
  readonly #project: Project;
  readonly #onChange: () => void;
  readonly #timer: NodeJS.Timeout;
  readonly #runners = new Set<TaskRunner<Tasks>>();
  readonly #problems: Record<'backups' | 'delivery', string | null> = { backups: null, delivery: null };
  #backups: Promise<unknown> = Promise.resolve();
  #deliveries: Promise<void> = Promise.resolve();
  #lastBackupMs = -Infinity;
  #lastRevision = '';
  #closed = false;

  constructor(project: Project, onChange: () => void) {
    this.#project = project;
    this.#onChange = onChange;
    this.#timer = setInterval(() => this.#look(), LOOK_MS);
    void this.deliver();
  }

  async readStatus(runner: Runner): Promise<KeepingStatus> {
    const { backups, delivery, ...rest } = await runner.run('readKeepingStatus', undefined);
    return {
      ...rest,
      backups: { ...backups, problem: backups.problem ?? this.#problems.backups },
      delivery: { ...delivery, problem: this.#problems.delivery },
    };
  }

  /** One at a time. Resolves to the backup's warnings. */
  backUp(runner: Runner, signal?: AbortSignal): Promise<string[]> {
    const attempt = async (): Promise<string[]> => {
      try {
        const { warnings = [] } = (await runner.run('backUp', undefined)) ?? {};
        this.#lastBackupMs = Date.now();
        this.#problems.backups = warnings.join(' ') || null;
        return warnings;
      } catch (error) {
        if (!signal?.aborted) this.#problems.backups = toProblem(error).message;
        throw error;
      } finally {
        this.#onChange();
      }
    };
    const made = this.#backups.then(attempt);
    this.#backups = made.catch(() => undefined);
    return made;
  }

  /** Tries every report that waits. One that fails goes on waiting, and the status says why. */
  deliver(): Promise<void> {
    return (this.#deliveries = this.#deliveries.then(() => this.#deliverAll()).catch(() => undefined));
  }

  /** Makes the last backup. Call it once the project's jobs have stopped. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    const stopAll = (): Promise<unknown> => Promise.all([...this.#runners].map((runner) => runner.stop()));
    const impatience = setTimeout(() => {
      this.#closed = true;
      void stopAll();
    }, CLOSING_PATIENCE_MS);
    await Promise.all([this.#deliveries, this.#backUpUnasked()]);
    this.#closed = true;
    clearTimeout(impatience);
    await stopAll();
  }

  #look(): void {
    const revision = JSON.stringify(unlessDamaged(() => this.#project.get('SELECT hex(mark) FROM revision')));
    const isIdle = revision === this.#lastRevision;
    this.#lastRevision = revision;
    if (this.#runners.size > 0) return;
    if (isIdle && Date.now() - this.#lastBackupMs >= BACKUP_EVERY_MS) void this.#backUpUnasked();
    void this.deliver();
  }

  /** A file that was sent for scoring leaves nothing behind on the scorer's computer. */
  async #backUpUnasked(): Promise<void> {
    try {
      const hasWork = unlessDamaged(() => this.#project.get('SELECT 1 FROM studies')) !== undefined;
      if (!hasWork || unlessDamaged(() => findAssignment(this.#project))) return;
      await this.#inOwnProcess((runner) => this.backUp(runner));
    } catch {
      // The status has the problem.
    }
  }

  async #deliverAll(): Promise<void> {
    const all = this.#closed ? [] : listWaitingDeliveries(this.#project);
    if (all.length === 0) return void (this.#problems.delivery = null);
    let problem: string | null = null;
    await this.#inOwnProcess(async (runner) => {
      for (const waiting of all) {
        try {
          const { printable, ...prepared } = await runner.run('prepareDelivery', waiting);
          await runner.run('finishDelivery', { ...prepared, pdf: await printToPdf(printable) });
        } catch (error) {
          problem ??= toProblem(error).message;
        }
      }
    });
    this.#problems.delivery = problem;
    this.#onChange();
  }

  /** A folder on a server can hold up a process for minutes, so none is used that the window waits for. */
  async #inOwnProcess<T>(work: (runner: Runner) => Promise<T>): Promise<T> {
    const runner = new UtilityPool<Tasks>({ projectFile: this.#project.file, size: 1, name: 'Spindlescope upkeep' });
    this.#runners.add(runner);
    try {
      return await work(runner);
    } finally {
      await runner.stop();
      this.#runners.delete(runner);
    }
  }
}
