import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { EXPORT_FORMAT_NAMES } from '../../../core/report/export-formats.ts';
import { detectAndStore, refreshRuns } from '../../../main/studies/project-study.ts';
import { signStudy, stampDraft } from '../../../main/studies/report/sign.ts';
import { reportTasks } from '../../../main/studies/report/tasks.ts';
import { startScoring } from '../../../main/storage/project/derived-sets.ts';
import { deleteStudy, eraseDiscarded } from '../../../main/storage/project/erase.ts';
import { attachScorings, importNight } from '../../../main/storage/project/import.ts';
import { listStudies } from '../../../main/storage/project/summaries.ts';
import { changeSettings } from '../../../main/storage/project/tables/settings.ts';
import { reopenStudy } from '../../../main/storage/project/tables/signatures.ts';
import { loadStudy, savePosition, updateStudy } from '../../../main/storage/project/tables/studies.ts';
import { spindlescope } from '../../support/cli.ts';
import { CENTRAL, faultsOf, newProject, nightToImport, saveEdit } from '../../support/projects.ts';
import { visibleText } from '../../support/reports.ts';
import { scratchFolder } from '../../support/scratch.ts';

const FROZEN_FORMATS = EXPORT_FORMAT_NAMES.filter((format) => format !== 'power');

const PATIENT = { name: 'Test Patient', code: 'X-41', birthDate: '1971-03-09', sex: 'F' };
const REOPENING = { technician: 'Second Technician', reason: 'Test Patient was misnamed.' };

async function openDetectedStudy() {
  const { project, file, release } = await newProject(scratchFolder());
  let released: Promise<void> | undefined;
  const close = () => (released ??= release());
  onTestFinished(close);
  const night = nightToImport({ seed: 1 });
  const studyId = await importNight(project, night);
  const context = { project, onProgress: () => undefined };
  const detect = () =>
    detectAndStore({ studyId, derivations: [CENTRAL], settings: DEFAULT_SETTINGS, threads: 1 }, context);
  await updateStudy(project, studyId, {
    name: 'Private night',
    patient: PATIENT,
    comments: 'Private words',
    referrer: 'Private ward',
    medication: 'Private drug',
  });
  await detect();
  return {
    ...{ project, file, close, night, studyId, context, detect },
    sign: (stamp = stampDraft(project, studyId)) =>
      signStudy(project, { studyId, technician: 'First Technician', stamp }),
    exported: ({ version = undefined, anonymous = false, formats = FROZEN_FORMATS } = {}) =>
      reportTasks.exportStudy({ studyId, version, formats, options: { anonymous, technician: '' } }, context),
  };
}

describe('signing', { timeout: 120_000 }, () => {
  it('refuses a draft whose laboratory or sections have changed since it was shown', async () => {
    const { project, studyId, sign } = await openDetectedStudy();
    for (const change of [{ laboratory: 'Another Laboratory' }, { omittedSections: ['examples'] }]) {
      const stamp = stampDraft(project, studyId);
      await changeSettings(project, change);
      await expect(sign(stamp)).rejects.toThrow('has changed');
    }
  });

  it('locks the study against every change, until it is reopened', async () => {
    const { project, studyId, night, detect, sign } = await openDetectedStudy();
    const changes = [
      () => saveEdit(project, studyId, { kind: 'note', time: 1, text: 'Late' }),
      () => saveEdit(project, studyId, { kind: 'undo' }),
      () => updateStudy(project, studyId, { comments: 'Late' }),
      () => attachScorings(project, studyId, { stages: night.stages, sets: [] }),
      () => attachScorings(project, studyId, { stages: null, sets: night.sets }),
      () => startScoring(project, studyId, { name: 'Blind', derivation: CENTRAL, scorer: '' }),
      detect,
      () => sign(),
    ];
    await sign();
    const before = loadStudy(project, studyId);
    for (const change of changes)
      await expect(change()).rejects.toThrow(/Private night: .*signed \(version 1\).*reopen/);
    await savePosition(project, studyId, 30);
    expect(loadStudy(project, studyId)).toEqual(before);

    await reopenStudy(project, studyId, REOPENING);
    await expect(reopenStudy(project, studyId, REOPENING)).rejects.toThrow('not signed');
    for (const change of changes) await change();
    expect((await listStudies(project))[0].signatures).toMatchObject([
      { version: 1, technician: 'First Technician', reopening: REOPENING },
      { version: 2, reopening: null },
    ]);
  });

  it('keeps every file of a version as it was issued, whatever changes later', async () => {
    const { project, studyId, sign, exported } = await openDetectedStudy();
    const draft = await exported();
    await sign();
    const { files, printable, night } = await exported();
    expect([draft.night.signedVersion, night.signedVersion]).toEqual([undefined, 1]);
    expect(files['spindles.csv']).toBe(draft.files['spindles.csv']);
    expect(Buffer.compare(files['annotations.edf'], draft.files['annotations.edf'])).toBe(0);
    expect(Object.keys(files).sort()).toEqual(Object.keys(draft.files).sort());
    await changeSettings(project, { laboratory: 'Renamed Laboratory' });
    expect((await exported()).files).toEqual(files);

    await reopenStudy(project, studyId, REOPENING);
    await saveEdit(project, studyId, {
      kind: 'sensitivity',
      setId: loadStudy(project, studyId).resultIds[0],
      sensitivity: 100,
    });
    expect((await exported()).files['report.html']).toContain('Draft, not signed');
    await sign();
    const second = await exported();
    expect(visibleText(second.files['report.html'])).toMatch(/Renamed Laboratory Amended, version 2.*was misnamed/);
    expect(second.files['summary.csv']).not.toBe(files['summary.csv']);
    expect(await exported({ version: 1 })).toMatchObject({ files, printable, night });
    await expect(exported({ version: 3 })).rejects.toThrow('Its latest is version 2');
  });

  it('refuses a draft other than the one shown, and one that awaits a search', async () => {
    const { project, studyId, sign, exported } = await openDetectedStudy();
    const { stamp } = await exported({ formats: ['html'] });
    await updateStudy(project, studyId, { comments: 'Other words' });
    await expect(sign(stamp)).rejects.toThrow('changed since its report was shown');
    const signing = sign();
    await saveEdit(project, studyId, { kind: 'lights', off: null, on: 200 });
    await expect(signing).rejects.toThrow('changed since its report was shown');
    await saveEdit(project, studyId, { kind: 'restage', span: { start: 0, end: 200 }, stage: 'N3' });
    await expect(sign()).rejects.toThrow('Sign when the new search has ended');
    await refreshRuns(project, studyId, { threads: 1 });
    expect(await sign()).toMatchObject({ version: 1 });
  });

  it('lets no name into an anonymous export of any version, or of the cohort', async () => {
    const { project, studyId, context, sign, exported } = await openDetectedStudy();
    await sign();
    await reopenStudy(project, studyId, REOPENING);
    await sign();
    const names = /Test Patient|X-41|1971|Private|(First|Second) Technician|stages\.txt|labels\.csv/;
    const formats = FROZEN_FORMATS.filter((format) => format !== 'xlsx');
    const readAll = async (anonymous: boolean) => [
      ...(await Promise.all([1, 2].map((version) => exported({ version, anonymous, formats })))).map(
        ({ files, printable, night, identity }) =>
          JSON.stringify([Object.values(files).map(String), printable, night, identity]).replace(/base64,[^)]*/g, ''),
      ),
      await reportTasks.exportCohort({ format: 'csv', anonymous }, context),
    ];
    for (const text of await readAll(false)) expect(text).toMatch(names);
    for (const text of await readAll(true)) expect(text.match(names)).toBeNull();
  });

  it('is erased with its study', async () => {
    const { project, file, studyId, sign } = await openDetectedStudy();
    await sign();
    await reopenStudy(project, studyId, REOPENING);
    const { sealingKey } = project.get('SELECT sealingKey FROM signatures');
    const secrets = [Buffer.from(sealingKey), 'First Technician', 'misnamed', 'Test Patient'];
    const listFound = () => {
      // Read by another process, since reading them here would drop this one's locks.
      const script = 'for (const file of process.argv.slice(1)) process.stdout.write(fs.readFileSync(file))';
      const files = [file, `${file}-wal`].filter(existsSync);
      const bytes = execFileSync(process.execPath, ['-e', script, ...files], { maxBuffer: 1 << 28 });
      return secrets.filter((secret) => bytes.includes(secret));
    };
    expect(listFound()).toEqual(secrets);
    await deleteStudy(project, studyId);
    await eraseDiscarded(project);
    // The project's log keeps who signed.
    expect(listFound()).toEqual(['First Technician']);
    expect([project.all('SELECT 1 FROM frozenReports'), faultsOf(file)]).toEqual([[], []]);
  });

  it("searches with a child's settings by a typed date", async () => {
    const { project, studyId, context } = await openDetectedStudy();
    await project.write(() => project.run('UPDATE studies SET start = NULL'));
    await updateStudy(project, studyId, { typedDate: '1977-01-01' });
    await detectAndStore(
      { studyId, derivations: [CENTRAL], settings: DEFAULT_SETTINGS, byAge: true, threads: 1 },
      context,
    );
    expect(loadStudy(project, studyId).labelSets.at(-1).origin.settings.durationSeconds).toEqual([0.5, 5]);
  });

  it('says so if a frozen report is damaged', async () => {
    const { project, sign, exported } = await openDetectedStudy();
    await sign();
    await project.write(() => project.run('UPDATE frozenReports SET sealed = substr(sealed, 2)'));
    await expect(exported()).rejects.toThrow('The signed report (version 1) is damaged');
  });

  it('holds on the command line', async () => {
    const { project, file, close, studyId, sign, exported } = await openDetectedStudy();
    await sign();
    await reopenStudy(project, studyId, REOPENING);
    await sign();
    const issued = await Promise.all([1, 2].map(async (version) => (await exported({ version })).files['report.html']));
    await close();
    const out = scratchFolder();
    const report = (...flags: string[]) => {
      const { stderr } = spindlescope('report', file, '--out', out, ...flags);
      return { stderr, html: readFileSync(path.join(out, 'Private night', 'report.html'), 'utf8') };
    };
    expect(report('--comments', 'Late')).toEqual({
      html: issued[1],
      stderr: expect.stringContaining('without --comments'),
    });
    expect(report('--signed-version', '1')).toEqual({
      html: issued[0],
      stderr: expect.stringContaining('no longer stands'),
    });
    expect(spindlescope('detect', file)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('signed (version 2)'),
    });
    expect(spindlescope('list', file).stdout).toContain('signed, version 2');
  });
});
