import { nativeTheme } from 'electron';
import type { projectRoutes } from '../../../core/contract/project.ts';
import { changeSettings } from '../../storage/project/tables/settings.ts';
import { savePosition } from '../../storage/project/tables/studies.ts';
import type { Handlers } from '../gateway.ts';
import { chooseProject, newProject, openWithCare, saveCopy } from '../project-actions.ts';
import { openSample } from '../sample.ts';

export const projectHandlers: Handlers<keyof typeof projectRoutes> = {
  'app.state': (_, workspace) => workspace.firstState(),
  'app.setPreferences': (changes, workspace) => {
    const before = workspace.store.values.preferences;
    const { theme = before.theme, technician = before.technician } = changes;
    workspace.store.update({ preferences: { theme, technician } });
    if (changes.technician) workspace.store.update({ nameGivenAt: Date.now() });
    nativeTheme.themeSource = theme;
    return workspace.state();
  },
  'app.readyToLeave': ({ unsaved }, workspace) => void workspace.emit('readyToLeave', unsaved),
  'project.create': async (_, workspace) => {
    await newProject(workspace);
    return workspace.state();
  },
  'project.open': async ({ token }, workspace) => {
    await (token ? openWithCare(workspace, workspace.files.pathOf(token)) : chooseProject(workspace));
    return workspace.state();
  },
  'project.openSample': async (_, workspace) => {
    await openSample(workspace);
    return workspace.state();
  },
  'project.close': async (_, workspace) => {
    await workspace.close();
    return workspace.state();
  },
  'project.saveCopy': async (_, workspace) => {
    const file = await saveCopy(workspace);
    return file === null ? null : workspace.files.add(file);
  },
  'project.setSettings': async (changes, workspace) => {
    await changeSettings(workspace.current.project, changes);
    return workspace.state();
  },
  'project.savePosition': ({ studyId, time }, { current }) => savePosition(current.project, studyId, time),
};
