import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { computeDigest } from '../../../../main/storage/export/export-manifest.ts';
import { ownProject } from '../../../../main/storage/project/file/open.ts';
import { Project } from '../../../../main/storage/project/project.ts';
import { loadStudy } from '../../../../main/storage/project/tables/studies.ts';
import { changing, copyFixture, NO_PROGRESS, reading } from '../../../support/keeping.ts';
import { faultsOf, saveEdit } from '../../../support/projects.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const note = (project: Project, text: string) => saveEdit(project, 1, { kind: 'note', time: 0, text });

/** In place, as `cp` does it, and by another process, so that this one keeps its locks. */
function copyOver(from: string, to: string) {
  execFileSync(process.execPath, [
    '-e',
    'fs.writeFileSync(process.argv[2], fs.readFileSync(process.argv[1]))',
    from,
    to,
  ]);
}

describe.each([
  ['with changes still in the log', false],
  ['with the log emptied', true],
])('a file that is copied over an open project, %s', (_, emptied) => {
  it.each(['another version', 'a copy from one edit before'])('is never written to, if it is %s', async (kind) => {
    vi.spyOn(console, 'error').mockImplementation(NO_PROGRESS);
    const [file, other] = [copyFixture(scratchFolder()), path.join(scratchFolder(), 'other.spindlescope')];
    await changing(file, NO_PROGRESS);
    copyOver(file, other);
    await changing(other, (project) => note(project, 'Theirs'));
    const { project, release } = await ownProject(file);
    const job = new Project(file, 'write');
    await note(project, 'First');
    project.emptyLog();
    if (kind !== 'another version') copyOver(file, other);
    await note(job, 'Second');
    project.emptyLog();
    if (!emptied) await note(project, 'Third');
    await note(job, 'Fourth');
    if (emptied) project.emptyLog();

    const laterJob = new Project(file, 'write');
    copyOver(other, file);
    for (const connection of [project, job, laterJob]) {
      await expect(note(connection, 'Last')).rejects.toThrow(/copied over the project/);
      expect(() => loadStudy(connection, 1)).toThrow(/copied over the project/);
    }
    for (const connection of [job, laterJob]) connection.close();
    await release();
    expect(computeDigest(readFileSync(file))).toBe(computeDigest(readFileSync(other)));
    const [here, there] = await Promise.all([file, other].map((each) => reading(each, (read) => loadStudy(read, 1))));
    expect([here, faultsOf(file)]).toEqual([there, []]);
  });
});
