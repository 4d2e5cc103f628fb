import { createHash } from 'node:crypto';
import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { userInfo } from 'node:os';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { writeSample } from '../../main/storage/files/sample.ts';
import { spindlescope } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectAccessible } from './support/accessibility.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { button, createProject, expectJobsDone, importFiles, openStudy, show } from './support/steps.ts';

describe.skipIf(lacksElectron)('keeping a laboratory’s work', () => {
  const [home, nights, backups] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const [file, archive] = ['Laboratory', 'Archive'].map((name) => path.join(home, `${name}.spindlescope`));
  const record = path.join(scratchFolder(), 'record');
  let app: Application;

  const dialog = () => app.page.getByRole('dialog').last();
  const names = async () => (await app.call('studies.list')).map(({ name }) => name);

  async function submit(name: string) {
    await dialog().getByRole('button', { name, exact: true }).click();
    await app.page.getByRole('dialog').waitFor({ state: 'detached' });
  }

  async function act(study: string, item: string) {
    await show(app, 'Studies');
    await button(app, `Actions for ${study}`).click();
    await app.page.getByRole('menuitem', { name: item }).click();
  }

  beforeAll(async () => {
    for (const seed of [1, 2]) {
      for (const made of Object.values(writeSample(nights, { seed, seconds: 1800, channels: 2 }))) {
        renameSync(made, made.replace('simulated-night', `night${seed}`));
      }
    }
    mkdirSync(record);
    app = await launch({ person: null });
    await createProject(app, file);
    await importFiles(app, [nights], { detect: true });
  });

  it('asks who is working, and keeps the name and the account with each edit', async () => {
    await app.page.getByRole('dialog', { name: 'Who is working?' }).waitFor();
    await expectAccessible(app, 'who');
    await dialog().getByLabel('Your name').fill('Test Technician');
    await submit('Continue');
    const edit = await app.call('study.edit', { studyId: 1, edit: { kind: 'note', time: 1, text: 'Seen' } });
    expect(edit).toMatchObject({ author: 'Test Technician', account: userInfo().username });
  });

  it('signs while the delivery folder is away, and delivers once it is back', async () => {
    await button(app, 'Settings').click();
    await app.dialogs.willOpen(record);
    await button(app, 'Choose a folder…').click();
    await dialog().getByLabel('File name').fill('{study}-{date}-v{version}');
    await expectAccessible(app, 'delivery-settings');
    await submit('Save');
    rmSync(record, { recursive: true });

    await openStudy(app, 'night1');
    await show(app, 'Report');
    await button(app, 'Sign…').click();
    await dialog().getByLabel('Your name').fill('Second Technician');
    await submit('Sign');
    await app.page.getByText('The delivery folder is away.').waitFor();
    await expectAccessible(app, 'delivery-waiting');
    expect((await app.call('app.state')).preferences.technician).toBe('Test Technician');

    mkdirSync(record);
    await button(app, 'Try again').click();
    await app.page.getByText('to be delivered').waitFor({ state: 'detached' });
    const [json, pdf] = readdirSync(record).map((name) => path.join(record, name));
    expect(path.basename(pdf)).toMatch(/^night1-\d{4}-\d\d-\d\d-v1\.pdf$/);
    const [{ detected }] = await app.call('studies.list');
    expect(JSON.parse(readFileSync(json, 'utf8'))).toMatchObject({
      signature: { technician: 'Second Technician' },
      channels: [{ overall: { count: detected!.spindles } }],
      pdf: { sha256: createHash('sha256').update(readFileSync(pdf)).digest('hex') },
    });
  });

  it('lets a physician countersign with an impression, and delivers that too', async () => {
    await button(app, 'Countersign as the physician…').click();
    await dialog().getByLabel('Your name').fill('Test Physician');
    await dialog().getByLabel('Impression').fill('Spindles are <b>symmetric</b>.\nNo further study is needed.');
    await expectAccessible(app, 'countersign');
    await submit('Countersign');
    await app.page.getByText('Countersigned by Test Physician').waitFor();
    await expect.poll(() => readdirSync(record).filter((name) => name.includes('countersigned'))).toHaveLength(2);
    const pdf = path.join(record, readdirSync(record).at(-1)!);
    if (process.env.SPINDLESCOPE_PICTURES)
      copyFileSync(pdf, path.join(process.env.SPINDLESCOPE_PICTURES, 'countersigned.pdf'));
    const { html } = await app.call('report.preview', { studyId: 1, anonymous: false });
    expect(html).toMatch(/Countersigned by <bdi>Test Physician[^]*Spindles are &lt;b&gt;symmetric/);
    await show(app, 'Review');
    await app.page.getByRole('tab', { name: 'History' }).or(app.page.getByLabel('History')).first().click();
    await app.page.getByText('Countersigned: Version 1').waitFor();
    await expectAccessible(app, 'history');
  });

  it('backs up to another folder, and checks the project', async () => {
    await show(app, 'Studies');
    await button(app, 'No backup yet').click();
    await app.dialogs.willOpen(backups);
    await button(app, 'Choose a folder…').click();
    await dialog().getByText('Last backup').waitFor();
    expect(readdirSync(backups)).toHaveLength(1);
    await button(app, 'Check now').click();
    await dialog().getByText('Read 2 studies: nothing is damaged.').waitFor();
    await expectAccessible(app, 'backups');
    await submit('Done');
  });

  it('restores a signed study from the bin, and says which backups have an erased one', async () => {
    for (const study of ['night1', 'night2']) {
      await act(study, 'Delete…');
      await submit('Delete');
    }
    await button(app, '2 studies in the bin').click();
    await button(app, 'Restore night1').waitFor();
    await expectAccessible(app, 'bin');
    await button(app, 'Restore night1').click();
    await button(app, 'Restore night1').waitFor({ state: 'detached' });
    await button(app, 'Empty the bin…').click();
    await button(app, 'Erase').click();
    await dialog().getByText('1 backup still has what was erased.').waitFor();
    await expectAccessible(app, 'bin-emptied');
    await submit('Done');
    expect(await app.call('studies.list')).toMatchObject([{ name: 'night1', signatures: [{ version: 1 }] }]);
    await expectAccessible(app, 'studies-kept');
  });

  it('moves a study to an archive, and keeps it all in the log', async () => {
    await act('night1', 'Move to another project…');
    await dialog().getByLabel('A new project').check();
    await expectAccessible(app, 'move');
    await app.dialogs.willSave(archive);
    await submit('Choose the project…');
    await expectJobsDone(app);
    expect(await names()).toEqual([]);
    expect(spindlescope('list', archive).stdout).toContain('countersigned, version 1');

    await app.menu('File', 'Project log');
    await dialog().getByText('Moved to another project').waitFor();
    await expectAccessible(app, 'log');
    await app.dialogs.willSave(path.join(home, 'log.csv'));
    await button(app, 'Export the log…').click();
    await dialog().getByText('The log, to').waitFor();
    expect(readFileSync(path.join(home, 'log.csv'), 'utf8')).toMatch(
      /Second Technician,.*,Signed[^]*Delivered[^]*Erased/,
    );
    await submit('Done');
  });

  it('rescues a backup with no project open, and backs up while idle and on closing', async () => {
    await app.menu('File', 'Close project');
    await button(app, 'Rescue a project or a backup…').click();
    await app.dialogs.willOpen(path.join(backups, readdirSync(backups)[0]));
    await button(app, 'Choose a file…').click();
    await app.dialogs.willOpen(nights);
    await button(app, 'Add a folder…').click();
    await dialog().getByText(path.basename(nights)).waitFor();
    await expectAccessible(app, 'rescue');
    await app.dialogs.willSave(path.join(home, 'Rescued.spindlescope'));
    await button(app, 'Rescue…').click();
    await dialog().getByText('Nothing was lost.').waitFor();
    // A minute between looks at the project becomes a fifth of a second.
    await app.electron.evaluate(() => {
      const usual = setInterval;
      globalThis.setInterval = (work, milliseconds) => usual(work, milliseconds === 60_000 ? 200 : milliseconds);
    });
    await submit('Open it');
    await button(app, 'Project: Rescued').waitFor();
    expect(await names()).toEqual(['night1', 'night2']);
    const made = () => readdirSync(backups).filter((name) => /^Rescued.*backup$/.test(name));
    await expect.poll(made).toHaveLength(1);
    await app.page.waitForTimeout(1000);
    await app.call('study.edit', { studyId: 2, edit: { kind: 'note', time: 1, text: 'Last' } });
    await app.quit();
    expect(made()).toHaveLength(2);
  });
});
