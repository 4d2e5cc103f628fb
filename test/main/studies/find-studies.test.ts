import { copyFileSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { LABEL_WRITERS } from '../../../core/formats/export/index.ts';
import { writeEdf } from '../../../core/formats/edf/writer.ts';
import { formatCsv, buildTable } from '../../../core/report/tables/table.ts';
import { SPINDLE_COLUMNS, spindleRows } from '../../../core/spindles/tables/spindle-table.ts';
import { findStudies } from '../../../main/studies/import/find-studies.ts';
import { readManifest } from '../../../main/studies/import/manifest.ts';
import { assignFileRoles, nameHypnogramBeside } from '../../../main/studies/import/assign-file-roles.ts';
import { writeAtomically } from '../../../main/storage/files/atomic-write.ts';
import { writeClip, writeLines, writeNight } from '../../support/nights.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { labelAt } from '../../support/studies.ts';

const find = (inputs: string[], lookIn: string[] = []) => findStudies(inputs, { pair: true, lookIn });
const castOf = async (recording: string, given = {}) =>
  assignFileRoles({ ...(await find([recording]))[0], ...given }, {});

function archive() {
  const folder = scratchFolder();
  return {
    folder,
    nights: ['p1', 'p1.repeat'].map((name, i) => writeNight(folder, name, { seed: i + 1, channels: 1 })),
  };
}

describe('finding studies', () => {
  it('gives a recording the same files alone, with its folder, and among every file', async () => {
    const { folder, nights } = archive();
    const inFolder = await find([folder]);
    expect(inFolder).toMatchObject(
      nights.map((night) => ({ path: night.recording, paired: [night.hypnogram, night.labels] })),
    );
    expect(await find([nights[0].recording])).toEqual([inFolder[0]]);
    expect(await find([...nights.flatMap(Object.values), folder])).toEqual(inFolder);
    expect(await findStudies([folder], { pair: false, lookIn: [] })).toMatchObject([{ paired: [] }, { paired: [] }]);
  });

  it('looks in other folders, and takes an EDF+ file with no signals for a hypnogram', async () => {
    const { folder, nights } = archive();
    const scored = path.join(scratchFolder(), 'p1-Hypnogram.edf');
    writeAtomically(scored, writeEdf({ start: null, hypnogram: [{ start: 0, end: 600, stage: 'N2' }] }));
    expect((await find([nights[0].recording], [path.dirname(scored)]))[0].paired).toContain(scored);
    renameSync(scored, path.join(folder, path.basename(scored)));
    expect(await find([folder])).toHaveLength(2);
  });

  it('keeps broken and missing recordings, so that they fail by name, and passes over earlier reports', async () => {
    const { folder } = archive();
    writeFileSync(path.join(folder, 'broken.edf'), 'no recording');
    mkdirSync(path.join(folder, 'out/p1'), { recursive: true });
    for (const name of ['study.json', 'annotations.edf']) writeFileSync(path.join(folder, 'out/p1', name), '');
    const studies = await find([folder, path.join(folder, 'absent.edf')]);
    expect(studies.map(({ name }) => name)).toEqual(['absent', 'broken', 'p1', 'p1.repeat']);
  });
});

describe('files that are paired by name', () => {
  it("take their part from their contents, but for detect's own tables, and notes only raise a warning", async () => {
    const { folder, nights } = archive();
    writeFileSync(path.join(folder, 'p1.txt'), 'The patient slept well.');
    const detected = spindleRows('C4-M1', [labelAt(1, 200)], []);
    writeFileSync(path.join(folder, 'p1.csv'), formatCsv(buildTable('', SPINDLE_COLUMNS, detected)));
    const { recording, hypnogram, labels } = nights[0];
    expect(await castOf(recording)).toEqual({
      hypnogram,
      labels: [labels],
      leftOut: [expect.stringMatching(/p1.csv.*Spindlescope wrote it/), expect.stringContaining('p1.txt')],
    });
    expect(await castOf(recording, { labels: ['mine.txt'] })).toMatchObject({ hypnogram, labels: ['mine.txt'] });
  });

  it('are never guessed at: two hypnograms, bare numbers and a damaged hypnogram are errors', async () => {
    const { folder, nights } = archive();
    const { recording, hypnogram } = nights[0];
    copyFileSync(nights[1].hypnogram, path.join(folder, 'p1-stages.csv'));
    await expect(castOf(recording)).rejects.toThrow('Several different hypnograms');
    expect(await castOf(recording, { hypnogram })).toMatchObject({ hypnogram });
    writeFileSync(path.join(folder, 'p1-stages.csv'), '1\n2\n3\n2\n'.repeat(5));
    await expect(castOf(recording)).rejects.toMatchObject({ question: { option: 'stageCodes' } });
    writeFileSync(path.join(folder, 'p1-stages.csv'), '');
    await expect(castOf(recording)).rejects.toThrow('p1-stages.csv');
  });
});

const STAGES = ['onset,duration,label', '0,60,N2'];

/** Recordings for the names that end in .edf, and stages or the given lines for the others. */
function lay(files: Record<string, string[] | null>) {
  const folder = scratchFolder();
  const at = (name: string) => path.join(folder, name);
  for (const [name, lines] of Object.entries(files)) {
    mkdirSync(path.dirname(at(name)), { recursive: true });
    if (name.endsWith('.edf')) writeClip(at(name));
    else writeLines(at(name), lines ?? STAGES);
  }
  return at;
}

describe('whose file is whose', () => {
  it.each([
    [['edfs/P01.edf', 'edfs/P02.edf', 'scores/P01.csv'], ['scores/P01.csv']],
    [['P01/psg.edf', 'P02/psg.edf', 'P01/scoring/hypnogram.csv'], ['P01/scoring/hypnogram.csv']],
    [['edfs/v1/P01.edf', 'edfs/v2/P01.edf', 'scores/v1/P01.csv', 'scores/P01.csv'], ['scores/v1/P01.csv']],
    [['site1/P01.edf', 'site2/P01.csv'], []],
    [['P01.edf', 'P02.edf', 'hypnogram.csv'], []],
    [
      ['P01.edf', 'P01-hypnogram.json', 'P01_events.json', 'P01_events.tsv'],
      ['P01-hypnogram.json', 'P01_events.tsv'],
    ],
  ])('is the same alone as in a batch: %j', async (names, expected) => {
    const at = lay(Object.fromEntries(names.map((name) => [name, null])));
    const inBatch = (await find([at('.')])).find((study) => study.path === at(names[0]));
    const [alone] = await find([at(names[0])]);
    expect([alone.paired, inBatch?.paired]).toEqual([expected.map(at), expected.map(at)]);
  });

  it('gives a file in a folder to look in to neither of two visits', async () => {
    const at = lay({ 'edfs/v1/P01.edf': null, 'edfs/v2/P01.edf': null, 'anna/P01.csv': null });
    expect(await find([at('edfs/v1/P01.edf')], [at('anna')])).toMatchObject([
      { paired: [], doubtful: [at('anna/P01.csv')] },
    ]);
  });

  it('names what it leaves out', async () => {
    const at = lay({ 'P01.edf': null, 'P01_night2_hypnogram.csv': null, 'B_hypnogram.csv': null });
    expect(await castOf(at('P01.edf'))).toEqual({
      hypnogram: null,
      labels: [],
      leftOut: [expect.stringMatching(/P01_night2_hypnogram.csv, .*B_hypnogram.csv/)],
    });
  });

  it.each([
    ['P01_spindles.csv', 'onset,duration', true],
    ['P01_scorer2.csv', 'onset,duration', true],
    ['P01.csv', 'onset,duration,label', true],
    ['P01.csv', 'onset,duration', false],
    ['P01_scorer2_arousals.csv', 'onset,duration', false],
    ['P01_spindles_yasa.csv', 'onset,duration,label', false],
  ])('takes %s with the columns %s for a scorer: %s', async (name, header, taken) => {
    const rows = ['10,1', '20,0.8'].map((row) => (header.endsWith('label') ? `${row},spindle` : row));
    const at = lay({ 'P01.edf': null, [name]: [header, ...rows] });
    const { labels, leftOut } = await castOf(at('P01.edf'));
    expect([labels.length, leftOut.length]).toEqual(taken ? [1, 0] : [0, 1]);
  });

  it.each(Object.keys(LABEL_WRITERS))('never takes our own export as %s', async (format) => {
    const at = lay({ 'P01.edf': null });
    const events = ['segmentViewed', 'spindle'].map((label) => ({ onset: 5, duration: 1, label, channel: 'C4-M1' }));
    const night = {
      start: null,
      segments: [{ start: 0, end: 60 }],
      hypnogram: [{ start: 0, end: 60, stage: 'N2' }],
      events,
    };
    writeAtomically(at(`P01-spindles.${format === 'edf' ? 'edf' : 'txt'}`), LABEL_WRITERS[format](night));
    expect(await castOf(at('P01.edf'))).toEqual({
      hypnogram: null,
      labels: [],
      leftOut: [expect.stringContaining('Spindlescope wrote it')],
    });
  });

  it.each(['P01-hypnogram.csv', 'P01-stages.csv'])('takes the copy that has lights, here %s', async (lit) => {
    const at = lay({
      'P01.edf': null,
      'P01-hypnogram.csv': null,
      'P01-stages.csv': null,
      [lit]: [...STAGES, '10,0,Lights off'],
    });
    expect((await castOf(at('P01.edf'))).hypnogram).toBe(at(lit));
  });

  it('names a hypnogram beside a recording, but not another’s', async () => {
    const at = lay({ 'P01.edf': null, 'P02.edf': null, 'P01.csv': null });
    expect(await nameHypnogramBeside(at('P01.edf'))).toContain(`--hypnogram ${at('P01.csv')}`);
    expect(await nameHypnogramBeside(at('P02.edf'))).toBeNull();
  });
});

describe('a manifest', () => {
  const file = path.join(scratchFolder(), 'nights.csv');
  const beside = (name: string) => path.join(path.dirname(file), name);
  const read = (contents: string | Buffer) => (writeFileSync(file, contents), readManifest(file));

  it('is read as a spreadsheet saves it, with paths from its own folder', async () => {
    const text = [
      'Spring cohort;;;;;',
      'Study;Recording file;HYPNOGRAM;Labels 1;Labels 2;Age',
      'Zoë;edf\\a.edf;a.xml;a1.txt;a2.txt;40',
      'Zoë;edf\\a.edf;;a3.txt;;40',
      ';;;;;',
      ';b.edf;;;;',
    ].join('\r\n');
    expect(await read(Buffer.from(`\ufeff${text}`, 'utf16le'))).toMatchObject([
      {
        name: 'Zoë',
        path: beside('edf/a.edf'),
        hypnogram: beside('a.xml'),
        labels: ['a1.txt', 'a2.txt', 'a3.txt'].map(beside),
        covariates: { age: '40' },
      },
      { name: 'b', path: beside('b.edf'), hypnogram: null, labels: [] },
    ]);
  });

  it('refuses two groups for one study', async () => {
    await expect(read('recording,group\na.edf,patients\na.edf,controls\n')).rejects.toThrow('second value of "group"');
  });

  it('may be a single column, with spaces in its paths', async () => {
    expect(await read('recording\nnight one.edf\nnight two.edf\n')).toMatchObject([
      { name: 'night one' },
      { name: 'night two' },
    ]);
  });

  it('names what is wrong with it', async () => {
    await expect(read('a.edf,a.xml\n')).rejects.toThrow('no column headed "recording"');
    await expect(read('recording,hypnogram\na.edf,a.xml\na.edf,b.xml\n')).rejects.toThrow(
      'Line 3 gives its recording a second',
    );
    await expect(read('recording,hypnogram\n,a.xml\n')).rejects.toThrow('Line 2 gives no recording');
  });
});
