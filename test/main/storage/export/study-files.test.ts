import { strFromU8, unzipSync } from 'fflate';
import path from 'node:path';
import readExcelFile from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { EXPORT_FORMAT_NAMES } from '../../../../core/report/export-formats.ts';
import { cohortFile } from '../../../../main/storage/export/cohort-files.ts';
import { studyFiles } from '../../../../main/storage/export/study-files.ts';
import { writeFolderAtomically } from '../../../../main/storage/files/atomic-write.ts';
import { readScoringFiles } from '../../../../main/studies/import/scoring-files.ts';
import { AWKWARD, BURSTS, parseCsv, recording, reportOn, run, scorer, verdictsOn } from '../../../support/reports.ts';
import { scratchFolder } from '../../../support/scratch.ts';

const FORMATS = EXPORT_FORMAT_NAMES.filter((format) => format !== 'pdf' && format !== 'power');
const FORMULA = `=SUM(A1) ${AWKWARD}`;

const sheetsOf = async (bytes) =>
  Object.fromEntries((await readExcelFile(Buffer.from(bytes))).map(({ sheet, data }) => [sheet, data]));
const unzipped = (bytes) =>
  Object.values(unzipSync(bytes))
    .map((part) => strFromU8(part))
    .join();

describe('the tables', () => {
  it('list the spindles that count, with what the review did to each', async () => {
    const edits = [
      verdictsOn([70], 'rejected'),
      verdictsOn([100], 'accepted'),
      { kind: 'draw', channel: 'C4-M1', onset: 200, duration: 1 },
    ] as const;
    const files = await studyFiles(reportOn([run(1)], { edits }), ['spindles']);
    expect(parseCsv(files['spindles.csv']).map(({ onset, stage, review }) => [onset, stage, review])).toEqual([
      ['100', 'N2', 'accepted'],
      ['130', 'N2', ''],
      ['200', 'N2', 'added'],
      ['250', 'N3', ''],
    ]);
  });

  it('give every study a row, in order of name, and say why a cell is empty', async () => {
    const hypnogram = [{ start: 60, end: 300, stage: 'N2' }];
    const nights = [
      reportOn([], { study: { name: 'night 10' } }),
      reportOn([run(1)], { study: { name: 'night 9', hypnogram: [], lights: { off: 60, on: 300 } } }),
      reportOn([run(1, { labels: [] })], { study: { name: 'night 1', hypnogram } }),
    ].map(({ night }) => night);
    expect(parseCsv(await cohortFile(nights, 'csv'))).toMatchObject([
      { study: 'night 1', stage: 'N2', minutes: '4', density: '0', duration_mean: '', note: 'No spindles to measure' },
      { study: 'night 1', stage: 'N3', minutes: '0', density: '', note: 'No time to search in this stage' },
      { study: 'night 9', channel: 'C4-M1', stage: 'unscored', minutes: '4', count: '4', density: '1', note: '' },
      { study: 'night 10', count: '', coupled: '', note: 'No channel has been searched' },
    ]);
  });

  it('warn in every row where the studies were searched with unlike settings', async () => {
    const atSensitivity = (sensitivity) =>
      reportOn([run(1)], { edits: [{ kind: 'sensitivity', setId: 1, sensitivity }] }).night;
    const rowsAt = async (...values) => parseCsv(await cohortFile(values.map(atSensitivity), 'csv'));
    expect((await rowsAt(50, 50)).map(({ warning }) => warning)).toEqual(['', '', '', '']);
    const rows = await rowsAt(50, 20);
    expect(rows.map(({ warning }) => warning)).toEqual(
      Array(4).fill(expect.stringContaining('differ in sensitivity (')),
    );
    expect(new Set(rows.map(({ settings }) => settings)).size).toBe(2);
  });

  it('make a workbook with units, numbers as numbers and a definition of each column', async () => {
    const files = await studyFiles(reportOn([run(1), scorer(2, [70])]), ['xlsx']);
    const { Definitions, ...sheets } = await sheetsOf(files['tables.xlsx']);
    expect(Object.keys(sheets)).toEqual(['Summary', 'Sleep', 'Agreement', 'Spindles', 'Study', 'Cycles']);
    expect(sheets.Summary[0].slice(3, 6)).toEqual(['minutes (min)', 'count', 'density (per min)']);
    expect(sheets.Summary[1].slice(0, 6)).toEqual(['Night', 'C4-M1', 'N2', 3, 3, 1]);
    expect(sheets.Sleep[1].slice(1, 7)).toEqual([6, 5, 83.33, 1, 4, 0]);
    expect(sheets.Agreement[1].slice(3, 10)).toEqual([4, 1, 0, 3, 0.25, 1, 0.4]);
    const defined = Definitions.slice(1).filter((row) => row[3]?.endsWith('.'));
    expect(defined.map(([sheet, name, unit]) => [sheet, unit ? `${name} (${unit})` : name])).toEqual(
      Object.entries(sheets).flatMap(([sheet, [heads]]) => heads.map((head) => [sheet, head])),
    );
  });

  it('keep a formula as text', async () => {
    const study = { name: FORMULA, comments: FORMULA };
    const files = await studyFiles(reportOn([run(1), scorer(2, [70], { name: FORMULA })], { study }), FORMATS);
    expect(parseCsv(files['summary.csv'])[0].study).toBe(`'${FORMULA}`);
    const { Summary, Agreement, Study } = await sheetsOf(files['tables.xlsx']);
    expect([Summary[1][0], Agreement[1][2], Study[1].at(-1)]).toEqual([FORMULA, FORMULA, FORMULA]);
    expect(unzipped(files['tables.xlsx'])).not.toMatch(/<f[ >]|<script/);
  });
});

describe.each([false, true])('label files, anonymous: %s', (anonymous) => {
  it.each(['edf', 'bids', 'luna', 'wonambi'])('read back from %s to the same night', async (format) => {
    const study = { lights: { off: 30, on: 330 } };
    const artifacts = [{ start: 140, end: 150, kind: 'pop' }];
    const report = reportOn([run(1, { artifacts })], { study, options: { anonymous } });
    const [files, folder] = [await studyFiles(report, [format]), scratchFolder()];
    writeFolderAtomically(folder, files);
    const file = { path: path.join(folder, Object.keys(files)[0]) };
    const read = await readScoringFiles(recording, { hypnogram: file, labels: [file] });
    expect(read).toMatchObject({ hypnogram: report.hypnogram, lights: study.lights });
    expect(read.labelSets).toMatchObject([
      { labels: BURSTS.map(({ onset }) => ({ onset, duration: 1 })), scoredSpans: report.channels[0].set.searched },
    ]);
  });
});

describe('an anonymous export', () => {
  const patient = { name: 'Secret name', code: 'Secret code', birthDate: '1970-05-06', sex: 'Secret sex' };
  const info = { ...recording.info, fileName: 'Secret.edf', patient, warnings: ['Secret.edf: cut short.'] };
  const sets = [
    run(1, { name: 'Secret run', warnings: ['Secret warning.'] }),
    scorer(3, [70], {
      name: 'Secret scorer',
      origin: { kind: 'scorer', fileName: 'Secret.txt' },
      warnings: ['Secret.'],
    }),
  ];
  const edits = [{ kind: 'note', time: 5, text: 'Secret note' }, verdictsOn([70], 'accepted')] as const;
  const reportOf = (anonymous: boolean) =>
    reportOn(sets, {
      author: 'Secret reviewer',
      edits,
      study: { info, name: 'Secret study', comments: 'Secret comment' },
      options: { anonymous },
    });
  const TELLING = /secret|Feb\b|May 1970|1970-05|2021-02|FEB-2021|03\.02\.21|23[:.]58[:.]00/i;

  async function telling(anonymous: boolean) {
    const files = Object.entries(await studyFiles(reportOf(anonymous), FORMATS));
    const textOf = (name, contents) =>
      name.endsWith('xlsx')
        ? unzipped(contents)
        : Buffer.from(contents)
            .toString()
            .replace(/base64,[^)]*/g, '');
    return files.filter(([name, contents]) => TELLING.test(textOf(name, contents))).map(([name]) => name);
  }

  it('holds no name, date, file name or free text, where a named one does', async () => {
    expect(await telling(false)).toEqual(
      expect.arrayContaining(['report.html', 'summary.csv', 'tables.xlsx', 'annotations.edf']),
    );
    expect(await telling(true)).toEqual([]);
    expect(JSON.stringify(reportOf(true))).not.toMatch(TELLING);
  });

  it('keeps the figures, and says that warnings are withheld', () => {
    const [named, anonymous] = [reportOf(false), reportOf(true)];
    expect(anonymous.channels[0].stages).toEqual(named.channels[0].stages);
    expect(anonymous.channels[0].scorers).toEqual([{ ...named.channels[0].scorers[0], scorer: 'Scorer 1' }]);
    expect(anonymous.warnings).toEqual(['3 warnings withheld, since warnings can quote names and dates.']);
  });
});
