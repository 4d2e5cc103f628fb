import { laboratorySettings } from '../../../core/method/settings.ts';
import type { calibrationRoutes } from '../../../core/contract/calibration.ts';
import { readPreset, writePreset } from '../../storage/files/presets.ts';
import { changeSettings, readSettings } from '../../storage/project/tables/settings.ts';
import type { Handlers } from '../gateway.ts';

const KIND = 'Detection settings';

export const calibrationHandlers: Handlers<keyof typeof calibrationRoutes> = {
  'calibration.pool': (_, { current }) => current.quick.run('calibrateProject', {}),

  async 'calibration.save'(_, { current, dialogs, files }) {
    const settings = laboratorySettings(readSettings(current.project));
    const file = await dialogs.save({ title: 'Save the settings', defaultPath: 'calibration.json', kind: KIND });
    if (file === null) return null;
    writePreset(file, settings);
    return files.add(file);
  },

  async 'calibration.load'(_, workspace) {
    const { project } = workspace.current;
    const filters = [{ name: KIND, extensions: ['json'] }];
    const [file] = await workspace.dialogs.open({ title: 'Load the settings', filters });
    if (file) await changeSettings(project, { detection: readPreset(file) });
    return workspace.state();
  },
};
