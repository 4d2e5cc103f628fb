import type { groupRoutes } from '../../../core/contract/groups.ts';
import { listCovariates, updateCovariates } from '../../storage/project/tables/covariates.ts';
import { chooseReference } from '../../storage/project/tables/settings.ts';
import { studyRow, studyRows } from '../../storage/project/tables/studies.ts';
import type { Handlers } from '../gateway.ts';
import { saveExport } from './reports.ts';

const KIND = 'Reference group';

export const groupHandlers: Handlers<keyof typeof groupRoutes> = {
  'covariates.list': (_, { current: { project } }) => listCovariates(project, studyRows(project)),

  async 'covariates.change'(studies, workspace) {
    const { project } = workspace.current;
    const changed = await project.write(() =>
      studies.filter(({ studyId, changes }) => updateCovariates(project, studyRow(project, studyId), changes)),
    );
    for (const { studyId } of changed) workspace.notify('studyChanged', { studyId });
  },

  'reference.status': (_, { current }) => current.quick.run('describeReference', undefined),

  'reference.choose': ({ group }, { current }) => chooseReference(current.project, group),

  async 'reference.load'(_, { current, dialogs }) {
    const [file] = await dialogs.open({
      title: 'Use a reference group',
      filters: [{ name: KIND, extensions: ['json'] }],
    });
    if (file) await current.quick.run('loadReference', file);
  },

  'reference.save'(_, workspace) {
    const { quick } = workspace.current;
    return saveExport(workspace, { defaultPath: 'reference-group.json', kind: KIND, what: 'The reference group' }, () =>
      quick.run('formatReference', undefined),
    );
  },
};
