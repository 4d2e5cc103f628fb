import { nativeTheme } from 'electron';
import type { Handlers } from '../gateway.ts';

export const projectHandlers: Handlers<'app.state' | 'app.setPreferences'> = {
  'app.state': (_, workspace) => workspace.state(),
  'app.setPreferences': (changes, workspace) => {
    const preferences = { ...workspace.store.values.preferences, ...changes };
    workspace.store.update({ preferences });
    nativeTheme.themeSource = preferences.theme;
    return workspace.state();
  },
};
