import type { AppState } from '../../core/contract/project.ts';
import { call } from './api.ts';
import { app } from './application.svelte.ts';
import { attempt, messages } from './messages.svelte.ts';
import { navigation } from './navigation.svelte.ts';

/** What the user can do with whole projects. Each shows its own failure. */
class Projects {
  /** From the request for the sample until its review opens. */
  sample = $state<'asked' | 'queued' | null>(null);

  create = (): Promise<boolean> => change(() => call('project.create'));

  open = (token?: string): Promise<boolean> => change(() => call('project.open', { token }));

  close = (): Promise<boolean> => change(() => call('project.close'));

  openSample = async (): Promise<void> => {
    this.sample = 'asked';
    const opened = await change(() => call('project.openSample'));
    if (opened) await attempt(() => app.refreshJobs());
    this.sample = opened ? 'queued' : null;
  };

  saveCopy = async (): Promise<void> => {
    const copy = await attempt(() => call('project.saveCopy'));
    if (copy) messages.show({ tone: 'success', text: `Saved a copy as ${copy.name}.` });
  };
}

export const projects = new Projects();

/** True if a project is open afterwards. */
async function change(request: () => Promise<AppState>): Promise<boolean> {
  if (await navigation.mayLeaveStudy()) await attempt(async () => app.adopt(await request()));
  return app.project !== null;
}

export function projectName({ name }: { name: string }): string {
  return name.replace(/(?<=.)\.[^.]+$/, '');
}
