import path from 'node:path';
import type { keepingRoutes, ProjectCheck } from '../../../core/contract/keeping.ts';
import { findPatternFault } from '../../../core/model/delivery-name.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { countStudies } from '../../../core/text/numbers.ts';
import { listBin, restoreFromBin } from '../../storage/project/bin.ts';
import { abandonImports } from '../../storage/project/erase.ts';
import { removeDrafts } from '../../storage/project/file/copy.ts';
import { BACKUP_EXTENSION, PROJECT_EXTENSION } from '../../storage/project/file/identity.ts';
import { setBackupFolder } from '../../storage/project/keeping/backup-folder.ts';
import { changeDeliverySettings } from '../../storage/project/tables/deliveries.ts';
import type { Tasks } from '../../studies/tasks.ts';
import { UtilityPool } from '../../workers/utility-pool.ts';
import type { Handlers } from '../gateway.ts';
import type { OpenProject } from '../open-project.ts';
import { proposeProjectPath } from '../project-actions.ts';
import type { Workspace } from '../workspace.ts';

const KIND = 'Spindlescope project';

/** The rescue that is running, which needs no project and so has no queue. */
let rescuer: UtilityPool<Tasks> | null = null;

export const keepingHandlers: Handlers<keyof typeof keepingRoutes> = {
  'keeping.status': (_, { current }) => current.upkeep.readStatus(current.quick),

  'backup.make': (_, { current }) => queueBackup(current),

  async 'backup.setFolder'({ besideProject }, { current, dialogs }) {
    const folder = besideProject ? null : await dialogs.folder('Keep the backups in');
    if (folder === null && !besideProject) return;
    await setBackupFolder(current.project, folder);
    queueBackup(current);
  },

  async 'project.check'(_, { current: { queue } }) {
    let check: ProjectCheck | null = null;
    await queue.complete({
      kind: 'upkeep',
      title: 'Check the project',
      studyId: null,
      work: async ({ run }) => void (check = await run('checkProject', undefined)),
    });
    return check;
  },

  async 'rescue.choose'({ what }, { dialogs, files }) {
    const filters = [
      { name: 'Projects and backups', extensions: [PROJECT_EXTENSION, BACKUP_EXTENSION].map((end) => end.slice(1)) },
      { name: 'All files', extensions: ['*'] },
    ];
    const chosen =
      what === 'file'
        ? (await dialogs.open({ title: 'Rescue a project or a backup', filters })).at(0)
        : await dialogs.folder('Look for the recordings in');
    return chosen ? files.add(chosen) : null;
  },

  async 'rescue.start'({ token, lookIn }, workspace) {
    const { dialogs, files, person: author } = workspace;
    const file = files.pathOf(token);
    const { dir, name, ext } = path.parse(file);
    // A backup is called after its project, with a tag and a time.
    const [folder, stem] =
      ext === BACKUP_EXTENSION ? [path.dirname(dir), name.replace(/ \w{6} [\dTZ-]+$/, '')] : [dir, name];
    const defaultPath = proposeProjectPath(folder, `${stem} rescued`);
    const out = await dialogs.save({ title: 'Save the rescued project', defaultPath, kind: KIND });
    if (out === null) return null;
    await rescuer?.stop();
    const runner = (rescuer = new UtilityPool<Tasks>({ projectFile: null, size: 1, name: 'Spindlescope rescue' }));
    try {
      const order = { file, lookIn: lookIn.map((each) => files.pathOf(each)), out, author };
      const rescue = await runner.run('rescueProject', order, (fraction) =>
        workspace.notify('rescueProgress', fraction),
      );
      return { ...rescue, file: files.add(out) };
    } catch (error) {
      if (rescuer === runner) throw error;
      removeDrafts(out);
      return null;
    } finally {
      await runner.stop();
    }
  },

  async 'rescue.cancel'() {
    const runner = rescuer;
    rescuer = null;
    await runner?.stop();
  },

  async 'study.mend'({ token }, workspace) {
    const { current, dialogs, files, person: author } = workspace;
    const [file] = token ? [files.pathOf(token)] : await dialogs.open({ title: 'Restore the signals from' });
    if (!file) return;
    // As an import, it never runs beside another, whose clean-up would discard its signals.
    current.queue.add({
      kind: 'import',
      title: `Restore signals from ${path.basename(file)}`,
      studyId: null,
      async work({ run }) {
        const mended = await run('mendFromRecording', { file, author });
        for (const { id: studyId } of mended) workspace.notify('studyChanged', { studyId });
        const restored = mended.map(({ name }) => `“${name}” has its signals again.`);
        return {
          warnings: mended.length > 0 ? restored : ['No study of that recording is damaged, so nothing was changed.'],
        };
      },
      cleanUp: () => abandonImports(current.project),
    });
  },

  async 'studies.move'({ studyIds, to: which }, workspace) {
    const { current, person: author } = workspace;
    const to = await chooseOtherProject(workspace, which);
    if (!to) return;
    await current.queue.cancel(({ studyId }) => studyId !== null && studyIds.includes(studyId));
    current.queue.add({
      kind: 'export',
      title: `Move ${countStudies(studyIds.length)} to ${path.basename(to)}`,
      studyId: null,
      async work({ run }) {
        const moving = run('moveStudies', { studyIds, to, author });
        const { failures } = await moving.finally(() => notifyOfStudies(workspace, studyIds));
        if (failures.length === 0) return;
        throw new InputError({
          cause: `${countStudies(failures.length)} stayed.`,
          remedy: failures.slice(0, 5).join(' '),
        });
      },
      cleanUp: () => current.quick.run('eraseDiscarded', undefined),
    });
  },

  'bin.list': (_, { current }) => listBin(current.project),

  async 'bin.restore'({ studyIds }, workspace) {
    const { project, upkeep } = workspace.current;
    try {
      for (const studyId of studyIds) await restoreFromBin(project, studyId, workspace.person);
    } finally {
      notifyOfStudies(workspace, studyIds);
      void upkeep.deliver();
    }
  },

  async 'bin.erase'({ studyIds }, workspace) {
    const { queue, quick } = workspace.current;
    let left = null;
    await queue.complete({
      kind: 'upkeep',
      title: `Erase ${countStudies(studyIds.length)}`,
      studyId: null,
      work: async ({ run }) => void (left = await run('eraseFromBin', { studyIds, author: workspace.person })),
      // What has begun to be erased cannot come back, so it is finished.
      cleanUp: () => quick.run('eraseDiscarded', undefined),
    });
    notifyOfStudies(workspace, studyIds);
    return left;
  },

  'log.list': ({ studyId }, { current }) => current.quick.run('readLog', studyId),

  async 'log.export'(_, workspace) {
    const { current, dialogs, files } = workspace;
    const defaultPath = `${path.parse(current.project.file).name} log.csv`;
    const file = await dialogs.save({ title: 'Export the log', defaultPath, kind: 'Table (CSV)' });
    if (file === null) return null;
    await current.quick.run('writeFile', { file, contents: await current.quick.run('formatLog', undefined) });
    await workspace.log({ action: 'exported', details: `The log, to ${file}` });
    return files.add(file);
  },

  async 'delivery.chooseFolder'(_, { dialogs, files }) {
    const folder = await dialogs.folder('Deliver signed reports to');
    return folder === null ? null : files.add(folder);
  },

  async 'delivery.configure'({ token, pattern }, workspace) {
    const fault = findPatternFault(pattern);
    if (fault) throw new InputError({ cause: fault, remedy: 'Change the pattern.' });
    const { project, upkeep } = workspace.current;
    await changeDeliverySettings(project, { folder: token && workspace.files.pathOf(token), pattern });
    workspace.notify('keepingChanged', undefined);
    void upkeep.deliver();
  },

  'delivery.retry': (_, { current }) => current.upkeep.deliver(),
};

function queueBackup({ queue, upkeep }: OpenProject): void {
  queue.add({
    kind: 'upkeep',
    title: 'Back up the work',
    studyId: null,
    work: async (job) => ({ warnings: await upkeep.backUp(job, job.signal) }),
  });
}

async function chooseOtherProject({ current, dialogs }: Workspace, which: 'new' | 'existing'): Promise<string | null> {
  const title = 'Move the studies to';
  if (which === 'existing') {
    const filters = [{ name: KIND, extensions: [PROJECT_EXTENSION.slice(1)] }];
    return (await dialogs.open({ title, filters })).at(0) ?? null;
  }
  const { dir, name } = path.parse(current.project.file);
  return dialogs.save({ title, defaultPath: proposeProjectPath(dir, `${name} archive`), kind: KIND });
}

function notifyOfStudies(workspace: Workspace, studyIds: readonly number[]): void {
  for (const studyId of studyIds) workspace.notify('studyChanged', { studyId });
}
