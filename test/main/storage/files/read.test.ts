import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { computeChecksum } from '../../../../main/storage/files/checksum.ts';
import { openRecording, readAnnotations, readRows } from '../../../../main/storage/files/read.ts';
import { readScoringFiles } from '../../../../main/studies/import/scoring-files.ts';
import { open, runs } from '../../../support/label-files.ts';
import { rawEdf, tal } from '../../../support/raw-edf.ts';
import { scratchFile, scratchFolder } from '../../../support/scratch.ts';
import { workbook } from '../../../support/workbook.ts';

// Windows would fill the hole with real zeros.
test.skipIf(process.platform === 'win32')('a file over 4 GB opens, and its last samples and its gap are right', () => {
  const [records, samples] = [50_000, 50_000];
  const record = (onset) =>
    rawEdf({
      records: 1,
      count: records,
      signals: [{ samples, digital: () => onset % 1000 }, { tals: () => tal(onset) }],
    });
  const file = scratchFile(record(0));
  const recordBytes = 2 * samples + 200;
  const descriptor = fs.openSync(file, 'r+');
  for (const [index, onset] of [
    [records - 2, records - 2],
    [records - 1, 50_123],
  ]) {
    fs.writeSync(descriptor, record(onset), 768, recordBytes, 768 + index * recordBytes);
  }
  fs.closeSync(descriptor);
  expect(fs.statSync(file).size).toBeGreaterThan(2 ** 32);

  const recording = openRecording(file);
  expect(recording.info.segments).toEqual([
    { start: 0, end: 49_999 },
    { start: 50_123, end: 50_124 },
  ]);
  expect([...recording.readDigital(0, (records - 1) * samples - 1, 2)]).toEqual([998, 123]);
  const longerThanWindow = recording.readDigital(0, (records - 400) * samples, 400 * samples);
  expect([0, -samples - 1, -1].map((at) => longerThanWindow.at(at))).toEqual([0, 998, 123]);
  recording.close();
});

describe('a path that cannot be read gets its cause', () => {
  test.each([openRecording, readAnnotations, computeChecksum])('in %o', async (reader) => {
    const folder = scratchFolder();
    await expect(async () => reader(path.join(folder, 'absent.edf'))).rejects.toThrow(
      /absent\.edf: There is no such file/,
    );
    await expect(async () => reader(folder)).rejects.toThrow(/a folder, not a file/);
  });

  test('a file that shrinks while it is open', () => {
    const file = scratchFile(rawEdf());
    const recording = openRecording(file);
    fs.truncateSync(file, 520);
    expect(() => recording.readDigital(0, 0, 40)).toThrow(/shrank/);
    recording.close();
  });
});

test('the checksum is SHA-256 of all pieces', () => {
  const bytes = Buffer.alloc(5 * 2 ** 20, 'spindle');
  const fractions = [];
  expect(computeChecksum(scratchFile(bytes), (fraction) => fractions.push(fraction))).toBe(
    createHash('sha256').update(bytes).digest('hex'),
  );
  expect(fractions).toEqual([0.8, 1]);
});

test('rows come from text and from Excel alike', async () => {
  const rows = [
    ['recording', 'hypnogram'],
    ['a b.edf', 'a.txt'],
  ];
  for (const contents of ['\ufeffrecording;hypnogram\r\n\r\n"a b.edf";a.txt;\r\n', await workbook({ Nights: rows })]) {
    expect((await readRows(scratchFile(contents))).map((row) => row.cells)).toEqual(rows);
  }
});

describe('companions', () => {
  const tals = (record) =>
    tal(60 * record) + (record ? '' : tal(0, 'Sleep stage W', 120) + tal(5, 'Lights off') + tal(9, 'spindle', 1));
  const recording = () => open(rawEdf({ records: 2, seconds: 60, signals: [{}, { tals }] }));

  test("are the recording's own stages, lights and spindles where no files are given", async () => {
    const found = await readScoringFiles(recording(), {});
    expect([runs(found), found.lights.off, found.labelSets[0].labels]).toMatchObject([
      'W 0-120',
      5,
      [{ id: 1, onset: 9 }],
    ]);
  });

  test('from files replace its stages, keep its lights, and add their scorers', async () => {
    const hypnogram = { path: scratchFile('2\n2\n5\n5'), options: { stageCodes: 'rk' } };
    const found = await readScoringFiles(recording(), {
      hypnogram,
      labels: [{ path: scratchFile('onset,duration\n20,1', 'second.csv') }],
    });
    expect([runs(found), found.lights.off]).toEqual(['N2 0-60, R 60-120', 5]);
    expect(found.labelSets.map((set) => set.name)).toEqual(['night', 'second']);
  });
});
