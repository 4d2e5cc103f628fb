import path from 'node:path';
import type { SampleFiles } from '../../../main/storage/files/sample.ts';
import type { Started } from './start.ts';

// Steps taken through the contract, for tests of what lies behind the window.

export async function requestProject(app: Started, folder: string) {
  const file = path.join(folder, 'test.spindlescope');
  await app.dialogs.willSave(file);
  await app.call('project.create');
  return file;
}

/** Queues the import of all of a recording's channels, and gives the job. */
export async function requestImport(app: Started, files: SampleFiles) {
  await app.dialogs.willOpen(files.recording, files.hypnogram, files.labels);
  const chosen = await app.call('import.choose', { what: 'files' });
  const [recording, hypnogram, labels] = chosen.map(({ token }) => ({ token, options: {} }));
  const [preview] = await app.call('import.preview', [recording]);
  const channels = preview.info.channels.map(({ name }) => name);
  const plans = [{ recording, channels, hypnogram, labels: [labels] }];
  return (await app.call('import.start', { plans, detect: null }))[0];
}

/** Waits until the job has ended or come this far, and gives it. */
export function jobReaching(app: Started, jobId: number, progress: number) {
  return app.page.evaluate(
    async ([id, least]) => {
      for (;;) {
        const job = (await window.spindlescope.call('jobs.list')).reply.find((each) => each.id === id);
        if (job.progress >= least || !['waiting', 'running'].includes(job.state)) return job;
        await new Promise((resolve) => setTimeout(resolve, 5));
      }
    },
    [jobId, progress],
  );
}
