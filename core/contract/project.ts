import { z } from 'zod';
import { route } from './route.ts';
import { id, name, nothing, seconds } from './schemas.ts';
import { projectSettings, type ProjectSettings } from './settings.ts';

/** Kept on this computer, for all projects. */
export const preferences = z.object({ theme: z.enum(['system', 'light', 'dark']), technician: name });
export type Preferences = z.infer<typeof preferences>;

/** A file or folder that the user chose. The window holds only this token, so it can name no other path. */
export interface ChosenFile {
  token: string;
  name: string;
  /** For display. */
  folder: string;
}

export interface AppState {
  version: string;
  preferences: Preferences;
  /** Nobody has said who is working, or not in this shift. */
  asksWho: boolean;
  project: { file: ChosenFile; settings: ProjectSettings; sentForScoring: boolean } | null;
  recent: ChosenFile[];
}

/** Each reply is the state afterwards, unchanged if the user cancelled a dialog. */
export const projectRoutes = {
  'app.state': route<AppState>()(nothing),
  'app.setPreferences': route<AppState>()(preferences.partial()),
  'app.readyToLeave': route()(z.object({ unsaved: z.int().min(0) })),
  'project.create': route<AppState>()(nothing),
  /** Without a token, asks for the file. */
  'project.open': route<AppState>()(z.object({ token: name.optional() })),
  /** The first time, this makes the sample's project and queues its import and detection. */
  'project.openSample': route<AppState>()(nothing),
  'project.close': route<AppState>()(nothing),
  'project.saveCopy': route<ChosenFile | null>()(nothing),
  'project.setSettings': route<AppState>()(projectSettings.partial()),
  'project.savePosition': route()(z.object({ studyId: id, time: seconds })),
};
