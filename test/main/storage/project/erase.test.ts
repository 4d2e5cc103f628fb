import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { Random } from '../../../../core/random.ts';
import { appendEdit } from '../../../../main/storage/project/tables/edits.ts';
import { abandonImports, deleteStudy, eraseDiscarded } from '../../../../main/storage/project/erase.ts';
import { importNight } from '../../../../main/storage/project/import.ts';
import { ownProject } from '../../../../main/storage/project/file/open.ts';
import { Project } from '../../../../main/storage/project/project.ts';
import { studyRecording } from '../../../../main/storage/project/tables/signals.ts';
import { loadStudy, studyRows, updateStudy } from '../../../../main/storage/project/tables/studies.ts';
import { faultsOf, newProject, nightToImport, saveEdit } from '../../../support/projects.ts';
import { scratchFolder } from '../../../support/scratch.ts';

/** Read by another process, since reading them here would drop this one's locks. */
function bytesBeside(file: string) {
  const files = readdirSync(path.dirname(file)).map((name) => path.join(path.dirname(file), name));
  const script = 'for (const file of process.argv.slice(1)) process.stdout.write(fs.readFileSync(file))';
  return execFileSync(process.execPath, ['-e', script, ...files], { maxBuffer: 1 << 28 });
}

test('a deleted patient is in neither the file nor its log, while the project is still open', async () => {
  const { project, file } = await newProject(scratchFolder());
  const [night, kept] = [nightToImport({ seed: 1 }), nightToImport({ seed: 2 })];
  const [studyId, keptId] = [await importNight(project, night), await importNight(project, kept)];
  await updateStudy(project, studyId, { patient: { name: 'Earlier Name', code: '', birthDate: '', sex: '' } });
  await updateStudy(project, studyId, {
    patient: { name: 'Test Patient', code: 'X-41', birthDate: '1971-03-09', sex: '' },
  });
  await saveEdit(project, studyId, { kind: 'note', time: 0, text: 'Took a private remedy' });
  const samples = Buffer.from(new Int16Array(night.source.readDigital(1, 20_000, 16)).buffer);
  const secrets = ['Earlier Name', 'Test Patient', 'X-41', '1971-03-09', 'private remedy', samples];
  const found = () => {
    const bytes = bytesBeside(file);
    return secrets.filter((secret) => bytes.includes(secret));
  };
  const other = new Project(file, 'read');
  const before = loadStudy(other, keptId);
  expect(found()).toEqual(secrets);

  await deleteStudy(project, studyId);
  await eraseDiscarded(project);

  expect(found()).toEqual([]);
  expect(loadStudy(other, keptId)).toEqual(before);
  expect(studyRecording(other, keptId).readDigital(1, 0, 38_400)).toEqual(kept.source.readDigital(1, 0, 38_400));
  expect(faultsOf(file)).toEqual([]);
});

test('no trace stays where rows have moved between pages', async () => {
  const { project, file } = await newProject(scratchFolder());
  project.database.pragma('synchronous = OFF');
  const random = new Random(5);
  const night = nightToImport({ seconds: 30, channels: 1 });
  const ids: number[] = [];
  for (let i = 0; i < 20; i++) ids.push(await importNight(project, { ...night, checksum: String(i) }));
  const text = (id: number) => `<secret ${id}>`.repeat(1 + random.integer(25));
  await project.write(() => {
    for (let i = 0; i < 8000; i++) {
      const id = ids[random.integer(ids.length)];
      project.run('UPDATE studies SET comments = ? WHERE id = ?', text(id), id);
      appendEdit(project, id, '', { kind: 'note', time: 0, text: text(id) });
    }
  });
  while (ids.length > 0) {
    await deleteStudy(project, ids.splice(random.integer(ids.length), 1)[0]);
    await eraseDiscarded(project);
    const named = [
      ...bytesBeside(file)
        .toString('latin1')
        .matchAll(/<secret (\d+)>/g),
    ].map(([, id]) => Number(id));
    expect(new Set(named)).toEqual(new Set(ids));
  }
});

test('a failed import leaves no study, and gives its space back', async () => {
  const { project, file, release } = await newProject(scratchFolder());
  await release();
  const size = statSync(file).size;
  const reopened = await ownProject(project.file);
  const failing = importNight(reopened.project, nightToImport({ seconds: 3000, channels: 4 }), () => {
    throw new Error('The drive has gone.');
  });
  await expect(failing).rejects.toThrow('The drive has gone.');
  expect(studyRows(reopened.project)).toEqual([]);
  await abandonImports(reopened.project);
  await eraseDiscarded(reopened.project);
  await reopened.release();
  expect(statSync(file).size).toBeLessThanOrEqual(size);
});
