import type { AppState, Preferences, ProjectSettings } from '../../core/contract/project.ts';
import type { Job, StudySummary } from '../../core/contract/studies.ts';
import { call, listen } from './api.ts';
import { attempt, messages } from './messages.svelte.ts';

/** The window's copy of what `main` knows: preferences, the open project, its studies and the queue. */
class Application {
  version = $state('');
  preferences = $state.raw<Preferences>({ theme: 'system', technician: '' });
  project = $state.raw<AppState['project']>(null);
  recent = $state.raw<AppState['recent']>([]);
  /** Null until the open project's list has arrived. */
  studies = $state.raw<StudySummary[] | null>(null);
  jobs = $state.raw<Job[]>([]);

  #listings = 0;

  async start(): Promise<void> {
    listen('state', (state) => this.adopt(state));
    listen('jobs', (jobs) => (this.jobs = jobs));
    listen('studyChanged', () => attempt(() => this.refreshStudies()));
    listen('problem', (problem) => messages.showProblem(problem));
    this.adopt(await call('app.state'));
  }

  adopt({ version, preferences, project, recent }: AppState): void {
    const switched = project?.file.token !== this.project?.file.token;
    Object.assign(this, { version, preferences, project, recent });
    if (!switched) return;
    this.studies = null;
    this.jobs = [];
    if (!project) return;
    void attempt(() => this.refreshStudies());
    void attempt(async () => (this.jobs = await call('jobs.list')));
  }

  async refreshStudies(): Promise<void> {
    if (!this.project) return;
    const listing = ++this.#listings;
    const studies = await call('studies.list');
    if (listing === this.#listings) this.studies = studies;
  }

  async setPreferences(change: Partial<Preferences>): Promise<void> {
    this.adopt(await call('app.setPreferences', change));
  }

  async setSettings(change: Partial<ProjectSettings>): Promise<void> {
    this.adopt(await call('project.setSettings', change));
  }
}

export const app = new Application();
