import type { AppState, Preferences } from '../../core/contract/project.ts';
import type { StudySummary } from '../../core/contract/studies.ts';
import type { Job } from '../../core/contract/jobs.ts';
import type { ProjectSettings } from '../../core/contract/settings.ts';
import { announceJobs } from './announcements.ts';
import { call, listen } from './api.ts';
import { Loaded } from './loaded.svelte.ts';
import { attempt, messages } from './messages.svelte.ts';

/** The window's copy of what `main` knows: preferences, the open project, its studies and the queue. */
class Application {
  version = $state('');
  preferences = $state.raw<Preferences>({ theme: 'system', technician: '' });
  asksWho = $state(false);
  project = $state.raw<AppState['project']>(null);
  recent = $state.raw<AppState['recent']>([]);
  jobs = $state.raw<Job[]>([]);
  readonly listing = new Loaded<StudySummary[]>();

  /** Null until the open project's list has arrived. */
  get studies(): StudySummary[] | null {
    return this.listing.value;
  }

  async start(): Promise<void> {
    listen('state', (state) => this.adopt(state));
    listen('jobs', (jobs) => {
      announceJobs(this.jobs, jobs);
      this.jobs = jobs;
    });
    listen('studyChanged', () => this.refreshStudies());
    listen('problem', (problem) => messages.showProblem(problem));
    this.adopt(await call('app.state'));
  }

  adopt({ version, preferences, asksWho, project, recent }: AppState): void {
    const switched = project?.file.token !== this.project?.file.token;
    // What went wrong while the program started is told before its first state arrives.
    if (switched && this.version !== '') messages.clear();
    Object.assign(this, { version, preferences, asksWho, project, recent });
    if (!switched) return;
    this.listing.clear();
    this.jobs = [];
    if (!project) return;
    void attempt(() => this.refreshJobs());
    void this.refreshStudies();
  }

  async refreshJobs(): Promise<void> {
    this.jobs = await call('jobs.list');
  }

  async refreshStudies(): Promise<void> {
    if (this.project) await this.listing.load(() => call('studies.list'));
  }

  studyWithId(studyId: number | null): StudySummary | undefined {
    return this.studies?.find(({ id }) => id === studyId);
  }

  async setPreferences(change: Partial<Preferences>): Promise<void> {
    this.adopt(await call('app.setPreferences', change));
  }

  async setSettings(change: Partial<ProjectSettings>): Promise<void> {
    this.adopt(await call('project.setSettings', change));
  }
}

export const app = new Application();
