import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { resolveStudy } from '../../../../core/review/resolve-study.ts';
import { listBin, moveToBin, restoreFromBin } from '../../../../main/storage/project/bin.ts';
import { readReturn } from '../../../../main/storage/project/exchange/read-return.ts';
import { importNight } from '../../../../main/storage/project/import.ts';
import { backUp } from '../../../../main/storage/project/keeping/backup-folder.ts';
import { checkEverything } from '../../../../main/storage/project/keeping/check-project.ts';
import { listPatients } from '../../../../main/storage/project/tables/patients.ts';
import { readLog } from '../../../../main/storage/project/tables/project-log.ts';
import { readScorers } from '../../../../main/storage/project/tables/scorers.ts';
import { loadStudy, studyRows, updateStudy } from '../../../../main/storage/project/tables/studies.ts';
import { eraseFromBin, moveStudies } from '../../../../main/studies/keeping/archive.ts';
import { contentsOf } from '../../../fixtures/contents.ts';
import { changing, copyFixture, describeStudy, NO_PROGRESS, reading, spoilPage } from '../../../support/keeping.ts';
import { digestsIn, faultsOf, newProject, nightToImport, saveEdit } from '../../../support/projects.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const author = 'Test Technician';
const NOTE = { kind: 'note', time: 0, text: 'A note' } as const;

const move = (file: string, studyIds: number[], to: string) =>
  changing(file, (project) => moveStudies({ studyIds, to, author }, { project, onProgress: NO_PROGRESS }));

describe('the bin', () => {
  it('hides a study from every list, and gives it back whole', async () => {
    await changing(copyFixture(scratchFolder()), async (project) => {
      const before = contentsOf(project);
      for (const id of [1, 2]) await moveToBin(project, id, author);
      expect([studyRows(project), listPatients(project), readScorers(project)]).toEqual([[], [], []]);
      expect(() => loadStudy(project, 1)).toThrow(/no longer in the project/);
      expect(listBin(project)).toMatchObject([2, 1].map((id) => ({ id, deletedBy: author, signedReports: 1 })));
      for (const id of [2, 1]) await restoreFromBin(project, id, author);
      expect(contentsOf(project)).toEqual(before);
    });
  });

  it('never lets one night count twice', async () => {
    const { project, release } = await newProject(scratchFolder());
    await moveToBin(project, await importNight(project, nightToImport()), author);
    await importNight(project, nightToImport());
    await expect(restoreFromBin(project, 1, author)).rejects.toThrow(/already in the project.*Delete that study first/);
    await release();
  });

  it('is emptied of the patient but not of who did what, and names the backups that have them', async () => {
    const file = copyFixture(scratchFolder());
    const left = await changing(file, async (project) => {
      const patient = { name: 'Quillfeather', code: 'MRN-77', birthDate: '', sex: '' };
      await updateStudy(project, 1, { name: 'Quillfeather 1', patient }, author);
      // The other night is signed, and its history must say that its patient's details have changed.
      expect(readLog(project, 2).at(-1)).toMatchObject({
        action: 'patientChanged',
        author,
        details: expect.stringContaining('MRN-77'),
      });
      await backUp(project);
      for (const id of [1, 2]) await moveToBin(project, id, author);
      const erased = await eraseFromBin({ studyIds: [1, 2], author }, { project, onProgress: NO_PROGRESS });
      expect(readLog(project).map(({ action }) => action)).toEqual([
        'signed',
        'signed',
        'reopened',
        ...['patientChanged', 'deleted', 'erased'].flatMap((each) => [each, each]),
      ]);
      return erased;
    });
    expect(readFileSync(file, 'latin1')).not.toMatch(/Quillfeather|MRN-77|Test Patient/);
    expect(left.backups.map((backup) => path.basename(backup))).toEqual([
      expect.stringMatching(/^test .*\.spindlescope-backup$/),
      'test backup of format 2.spindlescope',
    ]);
  });
});

it('brings back a file that a released version sent, and leaves it as it is', async () => {
  const sent = copyFixture(scratchFolder(), 'sent.spindlescope', '2-sent');
  const before = digestsIn(path.dirname(sent));
  const scoring = await changing(copyFixture(scratchFolder()), (project) => readReturn(project, 1, sent));
  expect([scoring.name, digestsIn(path.dirname(sent))]).toEqual(['Test Scorer', before]);
});

describe('moving', () => {
  it('takes studies whole into a project whose ids are taken, and back', async () => {
    const file = copyFixture(scratchFolder());
    const before = await changing(file, contentsOf);
    const other = await newProject(scratchFolder());
    for (const seed of [5, 6, 7])
      await saveEdit(other.project, await importNight(other.project, nightToImport({ seed })), NOTE);
    await other.release();

    for (const id of [2, 1]) expect(await move(file, [id], other.file)).toMatchObject({ moved: [{}], failures: [] });
    expect(await reading(file, studyRows)).toEqual([]);
    expect(readFileSync(file, 'latin1')).not.toContain('Test Patient');
    await changing(other.file, async (project) => {
      const { studies, patients, scorers } = contentsOf(project);
      expect([studies[4], studies[3]].map(describeStudy)).toEqual(before.studies.map(describeStudy));
      expect(patients.at(-1)!.studyIds).toEqual([4, 5]);
      expect(scorers.map(({ name }) => name)).toEqual(before.scorers.map(({ name }) => name));
      expect(readLog(project, 5).map(({ action }) => action)).toEqual(['signed', 'reopened', 'movedIn']);
      await saveEdit(project, 5, { kind: 'redo' });
      expect(resolveStudy(loadStudy(project, 5)).hypnogram[0].start).toBe(30);
      await saveEdit(project, 5, { kind: 'undo' });
    });

    await move(other.file, [4, 5], file);
    const { studies } = await reading(file, contentsOf);
    expect(studies.toReversed().map(describeStudy)).toEqual(before.studies.map(describeStudy));
    for (const each of [file, other.file]) {
      expect(faultsOf(each)).toEqual([]);
      expect(await reading(each, checkEverything)).toMatchObject({ damagedStudies: [], otherDamage: [] });
    }
  });

  it('finishes a move that left the study in both, but keeps one whose work differs', async () => {
    const [file, twin] = ['a', 'b'].map((name) => copyFixture(scratchFolder(), `${name}.spindlescope`));
    await changing(file, (project) => saveEdit(project, 1, NOTE));
    const { moved, failures } = await move(file, [1, 2], twin);
    expect([moved.length, failures]).toEqual([1, [expect.stringMatching(/already in the project.*work differs/)]]);
    expect(await reading(file, studyRows)).toMatchObject([{ id: 1 }]);
    expect(await reading(twin, studyRows)).toHaveLength(2);
  });

  it('leaves a damaged study where it is, and refuses the project itself', async () => {
    const file = copyFixture(scratchFolder());
    await changing(file, NO_PROGRESS);
    spoilPage(file, 'chunks', -1);
    const archive = path.join(scratchFolder(), 'archive.spindlescope');
    expect((await move(file, [2], archive)).failures).toEqual([expect.stringContaining('signals are damaged')]);
    expect(await reading(archive, (project) => [studyRows(project), project.all('SELECT 1 FROM chunks')])).toEqual([
      [],
      [],
    ]);
    await expect(move(file, [1], file)).rejects.toThrow('the project itself');
    expect(await reading(file, studyRows)).toHaveLength(2);
  });
});
