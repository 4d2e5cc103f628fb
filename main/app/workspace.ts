import type { BrowserWindow } from 'electron';
import { EventEmitter, once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Notices } from '../../core/contract/index.ts';
import type { AppState } from '../../core/contract/project.ts';
import { IPC_CHANNELS } from '../../core/contract/ipc-channels.ts';
import { InputError, toProblem, type Problem } from '../../core/model/input-error.ts';
import { formatCount } from '../../core/text/numbers.ts';
import { VERSION } from '../../core/version.ts';
import type { Tasks } from '../studies/tasks.ts';
import type { TaskRunner } from '../workers/task.ts';
import { realPath } from '../storage/project/file/open.ts';
import { findAssignment } from '../storage/project/tables/assignment.ts';
import { appendLog, type NewLogEntry } from '../storage/project/tables/project-log.ts';
import { readSettings } from '../storage/project/tables/settings.ts';
import { ChosenFiles } from './chosen-files.ts';
import { Dialogs } from './dialogs.ts';
import type { LocalStore } from './local-store.ts';
import { openProject, quickRunner, type OpenProject } from './open-project.ts';

const RECENT_PROJECTS = 10;
/** A name holds for a shift. On a shared account, the next person must not work under it unawares. */
const SHIFT_MS = 12 * 3_600_000;
/** A window that hangs must not keep the application from quitting. */
const ANSWER_TIMEOUT_MS = 5000;
/** Windows allows five seconds. */
const SESSION_END_TIMEOUT_MS = 2000;

/** The window and all that its requests work on. It emits `project` when another project, or none, is open. */
export class Workspace extends EventEmitter<{ project: []; readyToLeave: [unsaved: number] }> {
  readonly window: BrowserWindow;
  readonly store: LocalStore;
  readonly dialogs: Dialogs;
  readonly files = new ChosenFiles();
  readonly #quickWithoutProject = quickRunner(null);
  #open: OpenProject | null = null;
  #lastSwitch: Promise<unknown> = Promise.resolve();
  /** Null once the window listens. */
  #earlyProblems: Problem[] | null = [];

  constructor(window: BrowserWindow, store: LocalStore) {
    super();
    this.window = window;
    this.store = store;
    this.dialogs = new Dialogs(window, store);
  }

  get current(): OpenProject {
    if (this.#open) return this.#open;
    throw new InputError({ cause: 'No project is open.', remedy: 'Create or open a project first.' });
  }

  get currentOrNull(): OpenProject | null {
    return this.#open;
  }

  get quick(): TaskRunner<Tasks> {
    return this.#open?.quick ?? this.#quickWithoutProject;
  }

  /** The name that goes with each edit and each entry of the log. */
  get person(): string {
    return this.store.values.preferences.technician;
  }

  askWhoIfDue(): void {
    if (this.#open && this.#asksWho()) this.notify('state', this.state());
  }

  /** For what changes nothing in the project, such as an export. */
  async log(entry: Omit<NewLogEntry, 'author'>): Promise<void> {
    const { project } = this.current;
    await project
      .write(() => appendLog(project, { ...entry, author: this.person }))
      .catch((error: unknown) => {
        const message = `This was done, but the project’s log could not record it. ${toProblem(error).message}`;
        this.notify('problem', { message, badInput: true });
      });
  }

  notify<N extends keyof Notices>(notice: N, value: Notices[N]): void {
    if (!this.window.isDestroyed()) this.window.webContents.send(IPC_CHANNELS.notice + notice, value);
  }

  /** Shows the failure of work that the window did not ask for. */
  attempt(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      if (this.#earlyProblems) this.#earlyProblems.push(toProblem(error));
      else this.notify('problem', toProblem(error));
    });
  }

  /** For a window that has just loaded. It waits for a project being opened, so that no welcome screen flashes by. */
  async firstState(): Promise<AppState> {
    await this.#lastSwitch;
    this.#earlyProblems?.forEach((problem) => this.notify('problem', problem));
    this.#earlyProblems = null;
    return this.state();
  }

  state(): AppState {
    const { preferences, recent } = this.store.values;
    const project = this.#open?.project;
    return {
      version: VERSION,
      preferences,
      asksWho: this.#asksWho(),
      project: project
        ? {
            file: this.files.add(project.file),
            settings: readSettings(project),
            sentForScoring: findAssignment(project) !== null,
          }
        : null,
      recent: recent.map((file) => this.files.add(file)),
    };
  }

  /** Resolves to false if the user would rather stay. If `file` is refused, the open project stays open. */
  open(file: string): Promise<boolean> {
    return this.#inTurn(async () => {
      // A folder that has gone too may be on a disk that will be connected again.
      if (!existsSync(file) && existsSync(path.dirname(file))) this.#forget(file);
      const real = realPath(file);
      if (real === this.#open?.project.file) return true;
      if (!(await this.#mayLeave('open'))) return false;
      const opened: OpenProject = await openProject(real, {
        onJobs: (jobs) => {
          if (this.#open === opened) this.notify('jobs', jobs);
        },
        onUpkeep: () => this.notify('keepingChanged', undefined),
        onOrphanedWal: (detail) =>
          this.attempt(this.dialogs.tell({ message: 'A log of changes was set aside.', detail })),
      });
      await this.#open?.close();
      const recent = [real, ...this.store.values.recent.filter((other) => other !== real)];
      this.store.update({ recent: recent.slice(0, RECENT_PROJECTS), lastProject: real });
      this.#show(opened);
      return true;
    });
  }

  close(): Promise<void> {
    return this.#inTurn(async () => {
      if (!(await this.#mayLeave('close'))) return;
      const closing = this.#open?.close();
      this.store.update({ lastProject: null });
      this.#show(null);
      await closing;
    });
  }

  /** Closes all, and remembers the project for next time. Resolves to false if the user would rather stay. */
  shutDown(): Promise<boolean> {
    return this.#inTurn(async () => {
      if (!(await this.#mayLeave('quit'))) return false;
      this.window.hide();
      await Promise.all([this.#open?.close(), this.#quickWithoutProject.stop()]);
      this.#open = null;
      return true;
    });
  }

  /** For when the system is about to end the process, and will not wait. */
  secureAtOnce(): void {
    try {
      this.#open?.project.emptyLog(SESSION_END_TIMEOUT_MS);
    } catch {
      // The write-ahead log still holds every edit, and the next opening applies it.
    }
  }

  clearRecent(): void {
    this.store.update({ recent: [] });
    this.#announce();
  }

  #asksWho(): boolean {
    return this.person === '' || Date.now() - this.store.values.nameGivenAt > SHIFT_MS;
  }

  #forget(file: string): void {
    const { recent, lastProject } = this.store.values;
    this.store.update({
      recent: recent.filter((other) => other !== file),
      lastProject: lastProject === file ? null : lastProject,
    });
    this.#announce();
  }

  #show(open: OpenProject | null): void {
    this.#open = open;
    this.#announce();
    this.notify('jobs', []);
  }

  #announce(): void {
    this.notify('state', this.state());
    this.emit('project');
  }

  /** Lets the window save what it holds, and asks the user if a change or a job would be left unfinished. */
  async #mayLeave(verb: string): Promise<boolean> {
    if (!this.#open) return true;
    const unsaved = await this.#flushWindow();
    if (unsaved > 0) {
      const message = `${formatCount(unsaved, 'change is', 'changes are')} not saved.`;
      const detail = 'All that was shown as saved is in the project.';
      if (!(await this.dialogs.confirm({ message, detail, action: `Discard and ${verb}` }))) return false;
    }
    const jobs = this.#open.queue.unfinished().length;
    if (jobs === 0) return true;
    const message = `${formatCount(jobs, 'job has', 'jobs have')} not finished.`;
    return this.dialogs.confirm({ message, detail: 'What has finished is saved.', action: `Stop and ${verb}` });
  }

  /** Resolves to the number of changes that the window could not save. */
  async #flushWindow(): Promise<number> {
    if (this.#earlyProblems) return 0;
    const answer = once(this, 'readyToLeave', { signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS) });
    this.notify('leaving', undefined);
    const [unsaved] = await answer.catch(() => [0]);
    return unsaved;
  }

  #inTurn<T>(change: () => Promise<T>): Promise<T> {
    const changed = this.#lastSwitch.then(change);
    this.#lastSwitch = changed.catch(() => undefined);
    return changed;
  }
}
