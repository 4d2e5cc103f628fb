import { existsSync } from 'node:fs';
import path from 'node:path';
import { InputError } from '../../core/model/input-error.ts';
import { numbered } from '../../core/text/numbered.ts';
import { describePlace, findSharedPlace } from '../storage/files/location.ts';
import { placeDatabase } from '../storage/project/file/copy.ts';
import { PROJECT_EXTENSION } from '../storage/project/file/identity.ts';
import { lockProject } from '../storage/project/file/lock.ts';
import { realPath, SHARED_PLACE_RISK } from '../storage/project/file/open.ts';
import { createProject } from '../storage/project/file/prepare.ts';
import { localFolder } from './places.ts';
import type { Workspace } from './workspace.ts';

// What both the window and the menu can ask for.

const KIND = 'Spindlescope project';

export async function newProject(workspace: Workspace): Promise<void> {
  const { dialogs } = workspace;
  const defaultPath = proposeProjectPath(localFolder(), 'Sleep studies');
  const file = await dialogs.save({ title: 'New project', defaultPath, kind: KIND });
  if (!file) return;
  const place = findSharedPlace(path.dirname(file));
  if (place) {
    const { answer } = await dialogs.advise({
      message: `The project would be ${describePlace(place)}.`,
      detail: `${SHARED_PLACE_RISK} Keep it on this computer, and use File → Save a copy to share it or back it up.`,
      answers: ['Choose a local folder', 'Create it there', 'Cancel'],
    });
    if (answer === 0) return newProject(workspace);
    if (answer === 2) return;
  }
  await createProject(file);
  await workspace.open(file);
}

/** Opens a project, and offers a local copy of one that lies where it is not safe. */
export async function openWithCare(workspace: Workspace, chosen: string): Promise<void> {
  const before = workspace.currentOrNull;
  if (!(await workspace.open(chosen)) || workspace.currentOrNull === before) return;
  const { dialogs, store } = workspace;
  const { file } = workspace.current.project;
  const place = findSharedPlace(path.dirname(file));
  if (!place || store.values.acceptedPlaces.includes(file)) return;
  const [folder, { name }] = [localFolder(), path.parse(file)];
  const namesake = path.join(folder, name + PROJECT_EXTENSION);
  const earlier = existsSync(namesake) ? `\n\nIf you made a copy before, your latest work may be in ${namesake}.` : '';
  const { answer, checked } = await dialogs.advise({
    message: `${path.basename(file)} is ${describePlace(place)}.`,
    detail: `${SHARED_PLACE_RISK} A copy on this computer is safe from that. The original does not follow it: use File → Save a copy to put your work back.${earlier}`,
    answers: ['Work on a local copy', 'Work on it there'],
    checkbox: 'Do not warn again for this project',
  });
  if (checked) store.update({ acceptedPlaces: [...store.values.acceptedPlaces, file] });
  if (answer !== 0) return;
  const copy = await saveCopy(workspace, proposeProjectPath(folder, name));
  if (copy) await openWithCare(workspace, copy);
}

export async function chooseProject(workspace: Workspace): Promise<void> {
  const filters = [
    { name: KIND, extensions: [PROJECT_EXTENSION.slice(1)] },
    { name: 'All files', extensions: ['*'] },
  ];
  const [file] = await workspace.dialogs.open({ title: 'Open project', filters });
  if (file) await openWithCare(workspace, file);
}

/** Resolves to the copy's path once it is written, or to null if the user cancels. */
export async function saveCopy(workspace: Workspace, proposed?: string): Promise<string | null> {
  const { project, queue } = workspace.current;
  const { dir, name } = path.parse(project.file);
  const defaultPath = proposed ?? proposeProjectPath(dir, `${name} copy`);
  const chosen = await workspace.dialogs.save({ title: 'Save a copy', defaultPath, kind: KIND });
  if (!chosen) return null;
  const file = existsSync(chosen) ? realPath(chosen) : chosen;
  if (file === project.file) {
    const cause = 'This is the open project itself.';
    throw new InputError({ file: path.basename(file), cause, remedy: 'Choose another name for the copy.' });
  }
  const done = await queue.complete({
    kind: 'export',
    title: `Save a copy as ${path.basename(file)}`,
    studyId: null,
    work: async ({ run }) => {
      const unlock = lockProject(file);
      let warnings: string[] = [];
      await placeDatabase(file, async (draft) => (warnings = await run('copyProject', draft))).finally(unlock);
      return { warnings };
    },
  });
  if (!done) return null;
  await workspace.log({ action: 'exported', details: `A copy of the project, to ${file}` });
  return file;
}

/** Never the name of a project that exists, so that accepting every default replaces nobody's work. */
export function proposeProjectPath(folder: string, name: string): string {
  const toPath = (stem: string): string => path.join(folder, stem + PROJECT_EXTENSION);
  return toPath(numbered(name, (stem) => existsSync(toPath(stem))));
}
