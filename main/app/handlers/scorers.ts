import { existsSync } from 'node:fs';
import path from 'node:path';
import type { scorerRoutes } from '../../../core/contract/scorers.ts';
import { InputError } from '../../../core/model/input-error.ts';
import { makePseudonym } from '../../../core/report/anonymise.ts';
import { safeFileName } from '../../storage/files/safe-name.ts';
import { beginAssignment, recordSeen } from '../../storage/project/exchange/score.ts';
import { placeDatabase } from '../../storage/project/file/copy.ts';
import { PROJECT_EXTENSION } from '../../storage/project/file/identity.ts';
import { startAdjudication } from '../../storage/project/adjudicate.ts';
import { describeScorings } from '../../storage/project/describe-scorings.ts';
import { readAssignment } from '../../storage/project/tables/assignment.ts';
import { readScorers, renameScorer } from '../../storage/project/tables/scorers.ts';
import { checkUnlocked } from '../../storage/project/tables/signatures.ts';
import { studyRow } from '../../storage/project/tables/studies.ts';
import type { Handlers } from '../gateway.ts';

const KIND = 'Spindlescope project';

export const scorerHandlers: Handlers<keyof typeof scorerRoutes> = {
  async 'scoring.send'(sending, workspace) {
    const {
      current: { project, queue },
      dialogs,
      files,
    } = workspace;
    const { id: studyId, name, checksum } = studyRow(project, sending.studyId);
    const defaultPath = `${safeFileName(sending.anonymous ? makePseudonym(checksum) : name)} to score${PROJECT_EXTENSION}`;
    const file = await dialogs.save({ title: 'Send for scoring', defaultPath, kind: KIND });
    if (file === null) return null;
    if (existsSync(file)) {
      const cause = 'A file of that name exists, and may hold somebody’s work.';
      throw new InputError({ file: path.basename(file), cause, remedy: 'Choose another name.' });
    }
    const done = await queue.complete({
      kind: 'export',
      title: `Send ${name} for scoring`,
      studyId,
      work: ({ run }) => placeDatabase(file, (draft) => run('writeScoringFile', { ...sending, file: draft })),
    });
    if (!done) return null;
    await workspace.log({
      action: 'sent',
      studyId,
      details: `${sending.anonymous ? 'Anonymous' : 'Named'}, to ${file}`,
    });
    return files.add(file);
  },

  async 'scoring.preview'({ studyId }, { current: { project, quick }, dialogs, files }) {
    checkUnlocked(project, studyId);
    const filters = [{ name: KIND, extensions: [PROJECT_EXTENSION.slice(1)] }];
    const [file] = await dialogs.open({ title: 'Bring back a scoring', filters });
    return file ? { file: files.add(file), ...(await quick.run('previewReturn', { studyId, file })) } : null;
  },

  async 'scoring.bringBack'({ studyId, token, scorer }, workspace) {
    const author = workspace.store.values.preferences.technician;
    await workspace.current.quick.run('bringBack', { studyId, file: workspace.files.pathOf(token), scorer, author });
    workspace.notify('studyChanged', { studyId });
  },

  'assignment.load': (_, { current }) => readAssignment(current.project),
  'assignment.begin': ({ scorer }, { current }) => beginAssignment(current.project, scorer),
  'assignment.see': ({ setId, page }, { current }) => recordSeen(current.project, setId, page),

  'scorers.list': (_, { current }) => readScorers(current.project),
  async 'scorers.assign'(request, workspace) {
    await describeScorings(workspace.current.project, request, workspace.person);
    const changed = request.scored ? request.sets.map(({ studyId }) => studyId) : [];
    for (const studyId of new Set(changed)) workspace.notify('studyChanged', { studyId });
  },
  'scorers.rename': ({ scorerId, name }, { current }) => renameScorer(current.project, scorerId, name),
  'scorers.compare': (_, { current }) => current.quick.run('compareScorers', undefined),

  async 'sets.settle'({ studyId, setIds }, workspace) {
    const author = workspace.store.values.preferences.technician;
    const setId = await startAdjudication(workspace.current.project, studyId, setIds, author);
    workspace.notify('studyChanged', { studyId });
    return setId;
  },
};
