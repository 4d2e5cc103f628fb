import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { logEntry } from '../../../../core/contract/schemas.ts';
import { resolveStudy } from '../../../../core/review/resolve-study.ts';
import { ownProject } from '../../../../main/storage/project/file/open.ts';
import { MIGRATIONS } from '../../../../main/storage/project/migrations/index.ts';
import { loadStudy } from '../../../../main/storage/project/tables/studies.ts';
import { wholeContentsOf } from '../../../fixtures/contents.ts';
import { faultsOf, saveEdit } from '../../../support/projects.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { projectRoot } from '../../../support/shared.ts';

const fixture = (format: number | string, extension: string) =>
  path.join(projectRoot, `test/fixtures/format-${format}.${extension}`);
const recorded = (format: number | string) => JSON.parse(readFileSync(fixture(format, 'json'), 'utf8'));

async function openFixture(format: number | string) {
  const file = path.join(scratchFolder(), 'old.spindlescope');
  copyFileSync(fixture(format, 'spindlescope'), file);
  const { project, release } = await ownProject(file);
  onTestFinished(async () => {
    await release();
    expect(faultsOf(file)).toEqual([]);
  });
  return project;
}

/** Format 1's fixture in today's terms. Its set 4 was a review of set 2, and set 5 a review of nothing. */
function restateFirstFormat(contents) {
  const { labelSets, edits } = contents.studies[0].record;
  const [, run, , review, blind] = labelSets;
  Object.assign(review, { ...run, id: review.id, name: review.name, createdAt: review.createdAt });
  blind.origin = { kind: 'scoring', scorer: blind.origin.reviewer };
  const locate = (id) => {
    const { onset, duration } = run.labels.find((label) => label.id === id);
    return { onset, duration };
  };
  for (const entry of edits.filter(({ edit }) => edit.setId === review.id)) {
    const { kind, labelIds, labelId, verdict, onset, duration } = entry.edit;
    const channel = 'C4-M1';
    if (kind === 'judge')
      entry.edit = { kind: 'verdicts', channel, marks: labelIds.map((id) => ({ ...locate(id), verdict })) };
    if (kind === 'resize') entry.edit = { kind: 'move', channel, from: locate(labelId), to: { onset, duration } };
    if (kind === 'add') entry.edit = { kind: 'draw', channel, onset, duration };
  }
  return contents;
}

const FORMATS = MIGRATIONS.map((_, i) => i + 1);

test.each(FORMATS)('a project of format %i opens whole, and its review goes on', async (format) => {
  const project = await openFixture(format);
  // A later version may add fields, but not drop or change any.
  expect(wholeContentsOf(project)).toMatchObject(format === 1 ? restateFirstFormat(recorded(1)) : recorded(format));

  await saveEdit(project, 1, { kind: 'redo' });
  expect(wholeContentsOf(project).studies[0].reviewed.hypnogram[0].start).toBe(30);
});

test.each(FORMATS.slice(1))('a file of format %i that was sent for scoring opens whole', async (format) => {
  const contents = wholeContentsOf(await openFixture(`${format}-sent`));
  expect(contents).toMatchObject(recorded(`${format}-sent`));
  expect(contents.assignment!.scorer!.name).toBe('Test Scorer');
});

test('what a project of format 1 reported is its result', async () => {
  const { results } = resolveStudy(loadStudy(await openFixture(1), 1));
  expect(results.map(({ name, sensitivity }) => [name, sensitivity])).toEqual([
    ['Review of Two-stage detector', 60],
    ['A7 detector', null],
  ]);
});

test('the latest fixture has every kind of edit', () => {
  const kinds = recorded(MIGRATIONS.length).studies[0].record.edits.map(({ edit }) => edit.kind);
  expect(new Set(kinds)).toEqual(
    new Set(logEntry.options.flatMap(({ shape: { kind } }) => kind.options ?? kind.value)),
  );
});
