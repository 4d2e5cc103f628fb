import fc from 'fast-check';
import { mkdirSync, readdirSync, rmSync, writeFileSync, existsSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { checkKindOfFolder, collectStudies } from '../../../../main/storage/export/collect.ts';
import { finishedStudy, identifyStudy, publishStudy } from '../../../../main/storage/export/study-folder.ts';
import { AWKWARD } from '../../../support/reports.ts';
import { lacksFolderLinks, linkFolder } from '../../../support/links.ts';
import { filesUnder, scratchFolder, scratchFile } from '../../../support/scratch.ts';

function exportOf(file: string, { checksum = file, name = path.parse(file).name, anonymous = false } = {}) {
  const identity = identifyStudy({ name, checksum, file }, anonymous);
  return {
    identity,
    inputs: 'inputs',
    night: { study: name, sleep: null, channels: [] },
    files: { 'report.html': checksum },
  };
}

const reportsIn = (out: string) => Object.entries(filesUnder(out)).filter(([file]) => file.endsWith('report.html'));

describe('studies that share a name', () => {
  const studies = ['/a/night.edf', '/b/night.edf', '/b/night.bdf', '/c/NIGHT.edf', '/a/other.edf'].map((file) =>
    exportOf(file),
  );

  it('end up in the same folders, whatever the order, the repeats and the merges between', () => {
    const expected = scratchFolder();
    for (const study of studies) publishStudy(expected, study);
    const names = collectStudies(expected).nights.map(({ study }) => study);
    expect(readdirSync(expected).sort()).toEqual(names.sort());
    expect(names.map((name) => name.replace(/-\w{8}$/, ''))).toEqual([
      'a-night',
      'b-night',
      'b-night',
      'c-NIGHT',
      'other',
    ]);
    const steps = [...studies, ...studies, 'merge', 'merge'];
    const property = fc.property(fc.shuffledSubarray(steps, { minLength: steps.length }), (order) => {
      const out = scratchFolder();
      for (const step of [...order, 'merge']) void (step === 'merge' ? collectStudies(out) : publishStudy(out, step));
      expect(filesUnder(out)).toEqual(filesUnder(expected));
    });
    fc.assert(property, { numRuns: 10 });
  });

  it('are told from a recording that has changed, or has moved', () => {
    const out = scratchFolder();
    publishStudy(out, exportOf('/gone/night.edf', { checksum: 'first' }));
    publishStudy(out, exportOf('/gone/night.edf', { checksum: 'second' }));
    publishStudy(out, exportOf('/moved/night.edf', { checksum: 'second' }));
    expect(reportsIn(out)).toEqual([
      [path.join('night (replaced)', 'report.html'), 'first'],
      [path.join('night', 'report.html'), 'second'],
    ]);
    expect(collectStudies(out)).toMatchObject({ nights: [{}], warnings: [expect.stringContaining('is left out')] });
  });

  it('are all kept when anonymous, each once', () => {
    const out = scratchFolder();
    const [one, copy] = [scratchFile('signals', 'night.edf'), scratchFile('signals', 'night.edf')];
    const studies = [
      [one, 'left'],
      [one, 'right'],
      [copy, 'left'],
    ];
    for (const [file, name] of [...studies, ...studies]) {
      publishStudy(out, exportOf(file, { name, checksum: 'ab12', anonymous: true }));
      collectStudies(out);
    }
    expect(readdirSync(out)).toEqual(Array(3).fill(expect.stringMatching(/^study-ab12-\w{8}$/)));
  });

  it('are one study if they are one file, however its path is typed', () => {
    const [out, file] = [scratchFolder(), scratchFile('', 'Night.edf')];
    const linked = lacksFolderLinks ? [] : [path.join(linkFolder(path.dirname(file)), 'Night.edf')];
    const spellings = [file, ...linked, file.toUpperCase(), file.toLowerCase()].filter(existsSync);
    for (const spelling of spellings) publishStudy(out, exportOf(spelling, { checksum: 'same' }));
    expect(readdirSync(out)).toEqual(['Night']);
  });

  it('are both kept if they are copies, with a warning', () => {
    const [out, original] = [scratchFolder(), path.join(scratchFolder(), 'night.edf')];
    writeFileSync(original, '');
    for (const file of [original, '/copy/night.edf']) publishStudy(out, exportOf(file, { checksum: 'same' }));
    expect(collectStudies(out)).toMatchObject({
      nights: [{}, {}],
      warnings: [expect.stringContaining('counts 2 times')],
    });
  });
});

describe("a study's folder", () => {
  it.each([AWKWARD, '..', '../../..', 'CON', '.hidden', '睡'.repeat(300)])(
    'lies directly in the output folder: %#',
    (name) => {
      const out = scratchFolder();
      for (const file of ['/a/x.edf', '/b/x.edf']) publishStudy(out, exportOf(file, { name }));
      expect(reportsIn(out).map(([file]) => file.split(path.sep).length)).toEqual([2, 2]);
      expect(collectStudies(out).nights).toHaveLength(2);
    },
  );

  it("leaves someone else's folder alone, and keeps what is added to its own", () => {
    const out = scratchFolder();
    mkdirSync(path.join(out, 'night'));
    writeFileSync(path.join(out, 'night/night.edf'), 'signals');
    const study = exportOf('/a/night.edf');
    publishStudy(out, study);
    writeFileSync(path.join(out, study.identity.longName, 'signed.pdf'), '');
    publishStudy(out, study);
    expect(readdirSync(path.join(out, 'night'))).toEqual(['night.edf']);
    expect(readdirSync(path.join(out, study.identity.longName))).toEqual(['report.html', 'signed.pdf', 'study.json']);
  });

  it.each(['has its receipt', 'has lost its receipt'])("that %s never gets another patient's report", (state) => {
    const out = scratchFolder();
    const first = exportOf('/a/night.edf', { checksum: 'first' });
    publishStudy(out, { ...first, files: { ...first.files, 'tables.xlsx': 'first' } });
    if (state !== 'has its receipt') rmSync(path.join(out, 'night/study.json'));
    publishStudy(out, exportOf('/a/night.edf', { checksum: 'second' }));
    const patients = readdirSync(out).map((folder) => {
      const files = Object.entries(filesUnder(path.join(out, folder))).filter(([name]) => name !== 'study.json');
      return files.map(([, patient]) => patient).join();
    });
    expect(patients.sort()).toEqual(['first,first', 'second']);
  });

  it("follows a project's study when that is renamed, even to another's earlier name", () => {
    const out = scratchFolder();
    const publish = (id: number, name: string) =>
      publishStudy(out, {
        ...exportOf('/unused.edf', { name, checksum: `night ${id}` }),
        identity: identifyStudy({ id, name, checksum: `night ${id}` }, false),
      });
    const counted = () => collectStudies(out).nights.map(({ study }) => study);
    publish(1, 'one');
    publish(2, 'two');
    publish(1, 'first');
    expect([readdirSync(out), counted()]).toEqual(Array(2).fill(['first', 'two']));
    publish(1, 'two');
    publish(2, 'first');
    expect(counted().sort()).toEqual(['first', 'two']);
    expect(filesUnder(out)[path.join('first', 'report.html')]).toBe('night 2');
  });

  it('marks an export that is left from before the figures changed', () => {
    const [out, study] = [scratchFolder(), exportOf('/a/night.edf')];
    const names = () => readdirSync(path.join(out, 'night')).sort();
    publishStudy(out, { ...study, files: { 'report.pdf': 'earlier' } });
    publishStudy(out, study);
    expect(names()).toEqual(['report.html', 'report.pdf', 'study.json']);
    publishStudy(out, { ...study, night: { ...study.night, sleep: { totalSleep: 1 } } });
    expect(names()).toEqual(['report (outdated).pdf', 'report.html', 'study.json']);
  });

  it('is finished only with the same inputs and every file intact', () => {
    const [out, study] = [scratchFolder(), exportOf('/a/night.edf')];
    const finished = (inputs = 'inputs') => finishedStudy(out, study.identity, inputs) !== null;
    for (const spoil of [
      () => writeFileSync(path.join(out, 'night/report.html'), '/a/night'),
      () => rmSync(path.join(out, 'night/report.html')),
      () => rmSync(path.join(out, 'night/study.json')),
    ]) {
      publishStudy(out, study);
      expect([finished(), finished('others'), readdirSync(out)]).toEqual([true, false, ['night']]);
      spoil();
      expect(finished()).toBe(false);
    }
  });

  it('is left out of a merge, by name, if its receipt was changed', () => {
    const out = scratchFolder();
    for (const file of ['/a/one.edf', '/a/two.edf']) publishStudy(out, exportOf(file));
    writeFileSync(
      path.join(out, 'one/study.json'),
      filesUnder(out)[path.join('one', 'study.json')].replace('null', '7'),
    );
    expect(collectStudies(out)).toMatchObject({
      nights: [{ study: 'two' }],
      damaged: [expect.stringMatching(/one.study\.json/)],
    });
  });

  it('is never anonymous among named ones, nor the other way round', () => {
    for (const anonymous of [true, false]) {
      const out = scratchFolder();
      publishStudy(out, exportOf(scratchFile('signals'), { anonymous, checksum: 'ab12' }));
      checkKindOfFolder(out, anonymous);
      expect(() => checkKindOfFolder(out, !anonymous)).toThrow('Choose another folder');
    }
  });
});
