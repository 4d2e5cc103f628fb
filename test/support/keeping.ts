import { closeSync, copyFileSync, openSync, writeSync } from 'node:fs';
import path from 'node:path';
import { ownProject, readProject } from '../../main/storage/project/file/open.ts';
import { openDatabase } from '../../main/storage/project/file/sqlite.ts';
import type { Project } from '../../main/storage/project/project.ts';
import { projectRoot } from './shared.ts';

export const NO_PROGRESS = () => undefined;

/** A copy of a released project, which has two nights of one patient, every kind of edit, scorers and signatures. */
export function copyFixture(folder: string, name = 'test.spindlescope', format: number | string = 2) {
  const file = path.join(folder, name);
  copyFileSync(path.join(projectRoot, `test/fixtures/format-${format}.spindlescope`), file);
  return file;
}

export async function changing<T>(file: string, work: (project: Project) => T | Promise<T>) {
  const { project, release } = await ownProject(file);
  try {
    return await work(project);
  } finally {
    await release();
  }
}

export async function reading<T>(file: string, work: (project: Project) => T | Promise<T>) {
  const project = await readProject(file);
  try {
    return await work(project);
  } finally {
    project.close();
  }
}

export function overwrite(file: string, offset: number, bytes: Uint8Array) {
  const handle = openSync(file, 'r+');
  writeSync(handle, bytes, 0, bytes.length, offset);
  closeSync(handle);
}

/** Where each page of a closed project lies, and the table or index that it belongs to. */
export function listPages(
  file: string,
): { name: string; offset: number; size: number; unused: number; kind: string }[] {
  const database = openDatabase(file, { readonly: true });
  const pages = database
    .prepare('SELECT name, pgoffset AS offset, pgsize AS size, unused, pagetype AS kind FROM dbstat')
    .all();
  database.close();
  return pages;
}

/** Zeroes one of a table's leaves: by default its first. */
export function spoilPage(file: string, table: string, position = 0) {
  const { offset, size } = listPages(file)
    .filter(({ name, kind }) => name === table && kind === 'leaf')
    .at(position)!;
  overwrite(file, offset, Buffer.alloc(size));
}

/** Changes rows behind the checksums' back, as a flipped bit does. */
export function tamper(file: string, sql: string) {
  openDatabase(file).exec(sql).close();
}

/** What a study of `contentsOf` is, whatever ids it has. */
export function describeStudy({ record, signals, issued, files, reviewed }) {
  const { info, signatures, comments, patientLink } = record;
  const notes = reviewed.notes.map(({ text }) => text);
  return { info, signatures, comments, key: patientLink.key, signals, issued, files, ...reviewed, notes };
}
