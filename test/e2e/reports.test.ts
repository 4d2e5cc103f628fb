import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { DEFAULT_SETTINGS } from '../../core/model/spindle.ts';
import { spindlescope } from '../support/cli.ts';
import { writeNight } from '../support/nights.ts';
import { AWKWARD, parseCsv } from '../support/reports.ts';
import { scratchFolder } from '../support/scratch.ts';
import { lacksTool } from '../support/tools.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { createProject, expectJobsDone, importFiles } from './support/steps.ts';

const lacksPoppler = lacksTool('pdftotext', '-v');
const poppler = (tool: string, ...args: string[]) => execFileSync(tool, args, { encoding: 'utf8' });
/** Without spaces, since lines wrap and the spaces between scripts are guessed. */
const packed = (text: string) => text.replace(/\s/g, '');
const pagesOf = (file: string) => poppler('pdftotext', '-raw', file, '-').split('\f').slice(0, -1).map(packed);

describe.skipIf(lacksElectron)('reports from the window', () => {
  const [nights, out] = [scratchFolder(), scratchFolder()];
  let app: Application;
  let studyIds: number[];

  async function exported(name: string, request: object) {
    await app.dialogs.willSave(path.join(out, name));
    await app.call('report.export', { studyId: studyIds[0], anonymous: false, ...request });
    return path.join(out, name);
  }
  const lastSuggestion = async () => path.relative(out, (await app.dialogs.shown()).at(-1).defaultPath);

  beforeAll(async () => {
    ['first', 'second'].forEach((name, i) => writeNight(nights, name, { seed: i + 1, seconds: 1200 }));
    app = await launch();
    await createProject(app);
    await importFiles(app, [nights]);
    studyIds = (await app.call('studies.list')).map(({ id }) => id).sort();
    const derivations = ['C4-M1', 'C3-M2'].map((channel) => ({ channel, references: [] }));
    await app.call('detect.start', { studyIds, derivations, settings: DEFAULT_SETTINGS });
    await expectJobsDone(app);
  });

  it('exports all, with the very files that the command line writes', async () => {
    const [fromWindow, fromCommand] = [scratchFolder(), scratchFolder()];
    await app.call('app.setPreferences', { technician: 'Test Technician' });
    await app.dialogs.willOpen(fromWindow);
    await app.call('report.exportAll', { studyIds, formats: ['pdf', 'html', 'spindles'], anonymous: false });
    await expectJobsDone(app);
    spindlescope('report', nights, '--all-eeg', '--technician', 'Test Technician', '--out', fromCommand);
    for (const file of ['cohort.csv', 'first/spindles.csv', 'first/report.html', 'second/report.html']) {
      expect(readFileSync(path.join(fromWindow, file), 'utf8')).toBe(
        readFileSync(path.join(fromCommand, file), 'utf8'),
      );
    }
    expect(readFileSync(path.join(fromWindow, 'second/report.pdf'), 'latin1')).toMatch(/^%PDF-/);
    const { bySubject } = JSON.parse(spindlescope('cohort', fromCommand, '--json').stdout);
    expect((await app.call('cohort.load')).bySubject).toEqual(bySubject);
  });

  it('previews the document that it exports, and writes nothing if the dialog is cancelled', async () => {
    const request = { studyId: studyIds[0], anonymous: false };
    expect(await app.call('report.export', { ...request, format: 'html' })).toBeNull();
    expect(readdirSync(out)).toEqual([]);
    const { html } = await app.call('report.preview', request);
    expect(readFileSync(await exported('report.html', { format: 'html' }), 'utf8')).toBe(html);
  });

  it.skipIf(lacksPoppler)('prints text as typed, with the patient and a number on every page', async () => {
    const patient = { name: AWKWARD, code: 'T-17', birthDate: '1970-05-06', sex: 'F' };
    await app.call('study.update', {
      studyId: studyIds[0],
      name: `../${AWKWARD}`,
      patient,
      comments: `Said ${AWKWARD}`,
    });
    for (const [paper, size] of [
      ['A4', /\(A4\)/],
      ['Letter', /\(letter\)/],
    ] as const) {
      await app.call('project.setSettings', { paper, omittedSections: [] });
      const file = await exported(`${paper}.pdf`, { format: 'pdf' });
      const pages = pagesOf(file);
      expect(poppler('pdfinfo', file)).toMatch(size);
      expect(pages.length).toBeGreaterThan(2);
      pages.forEach((page, i) => {
        expect(page).toContain(packed(`${AWKWARD}, T-17 Draft, not signed · Page ${i + 1} of ${pages.length}`));
        expect(page.match(/Page\dof/g)).toHaveLength(1);
      });
      expect(pages[0]).toContain(packed(`Said ${AWKWARD} Not signed Technician Physician Signature Date`));
      // Each channel's figures, from its heading to its last caption, share a page.
      const blocks = pages.map(
        (page) => page.match(/ChannelC\d-M\d.*?Meanspectrum.*?(vectorlength|notdrawn)/g)?.length ?? 0,
      );
      expect(blocks.reduce((sum, count) => sum + count)).toBe(2);
    }
    expect(await lastSuggestion()).toMatch(/^[^./\\<>"][^/\\<>"]*睡眠 Ελένη-report\.pdf$/);
  });

  it.skipIf(lacksPoppler)('names nobody in an anonymous PDF, its metadata, its file name or the cohort', async () => {
    await app.call('study.update', { studyId: studyIds[0], name: 'Secret', comments: 'Secret' });
    const file = await exported('anonymous.pdf', { format: 'pdf', anonymous: true });
    const pseudonym = /^(study-[\da-f]{12})-report\.pdf$/.exec(await lastSuggestion())![1];
    const told = pagesOf(file).join() + packed(poppler('pdfinfo', '-struct-text', file) + poppler('pdfinfo', file));
    expect(told).toContain(`Title:Sleepspindlereport:${pseudonym}`);
    expect(told).not.toMatch(/Secret|O'Neil|Simulatednight|first-|first\.edf|T-17|May1970|15Jan/);
    await app.dialogs.willSave(path.join(out, 'cohort.csv'));
    await app.call('cohort.export', { format: 'csv', anonymous: true });
    const studies = new Set(parseCsv(readFileSync(path.join(out, 'cohort.csv'), 'utf8')).map(({ study }) => study));
    expect([...studies].filter((study) => study !== pseudonym)).toEqual([expect.stringMatching(/^study-/)]);
  });

  it('says why an export cannot be written', async () => {
    writeFileSync(path.join(out, 'file'), '');
    await expect(exported('file/report.html', { format: 'html' })).rejects.toThrow('Choose another folder');
  });
});
