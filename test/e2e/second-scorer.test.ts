import { copyFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Span } from '../../core/model/spans.ts';
import { resolveStudy } from '../../core/review/resolve-study.ts';
import { writeNight } from '../support/nights.ts';
import { scratchFolder } from '../support/scratch.ts';
import { expectAccessible } from './support/accessibility.ts';
import { lacksElectron, launch, type Application } from './support/application.ts';
import { onReview } from './support/review.ts';
import { button, createProject, importFiles, openStudy, show } from './support/steps.ts';

describe.skipIf(lacksElectron)('a second scorer, on another computer', () => {
  let home: Application;
  let away: Application;
  let studyId: number;
  let blocks: Span[];
  const folder = scratchFolder();
  const [first, second] = ['first', 'second'].map((name) => path.join(folder, `${name}.spindlescope`));
  const record = async () => (await home.call('study.load', { studyId })).record;
  const setNamed = async (name: string) => resolveStudy(await record()).sets.filter((set) => set.name === name);
  const expectSeen = (text: string) => expect.poll(() => away.page.locator('[data-seen]').innerText()).toBe(text);

  async function chooseInStudyMenu(item: string) {
    await button(home, /^Study:/).click();
    await home.page.getByRole('menuitem', { name: item }).click();
  }

  async function openAway(file: string) {
    await away.dialogs.willOpen(file);
    await away.menu('File', 'Open project');
    await away.page.getByLabel('Your name').waitFor();
  }

  async function finishAway(picture?: string) {
    await button(away, 'Finish…').click();
    if (picture) await expectAccessible(away, picture);
    await button(away, 'Close the file').click();
    await expect.poll(async () => (await away.call('app.state')).project).toBeNull();
  }

  async function bringBack(file: string, action: string, picture?: string) {
    await home.dialogs.willOpen(file);
    await chooseInStudyMenu('Bring back a scoring');
    await button(home, action).waitFor();
    if (picture) await expectAccessible(home, picture);
    await button(home, action).click();
    await home.page.getByRole('dialog').waitFor({ state: 'detached' });
  }

  beforeAll(async () => {
    [home, away] = [await launch(), await launch({ person: null })];
    await createProject(home);
    const nights = [
      writeNight(folder, 'quillfeather', { seconds: 1800, channels: 4 }),
      writeNight(folder, 'marchbanks', { seed: 7 }),
    ];
    await importFiles(home, nights.flatMap(Object.values), { detect: true });
    studyId = (await home.call('studies.list')).find(({ name }) => name === 'quillfeather')!.id;
    await openStudy(home, 'quillfeather');
  });

  it('is sent some blocks, anonymous and blind', async () => {
    await chooseInStudyMenu('Send for scoring');
    await home.page.getByRole('radio', { name: /^Some blocks/ }).check();
    await home.page.getByRole('spinbutton', { name: 'Blocks' }).fill('2');
    await expectAccessible(home, 'scorers-send');
    await home.dialogs.willSave(first);
    await button(home, 'Save the file…').click();
    await home.page.getByText('Saved first.spindlescope').waitFor();
    expect((await home.dialogs.shown()).at(-1).defaultPath).toMatch(/study-\w+ to score\.spindlescope$/);
    expect(readFileSync(first).includes('quillfeather')).toBe(false);
    copyFileSync(first, second);
  });

  it('is asked for a name and led to the first page, and only the pages seen are stored', async () => {
    await openAway(first);
    await expectAccessible(away, 'scorers-start');
    blocks = (await away.call('assignment.load')).spans;
    await away.page.keyboard.type('Scorer A\n');
    const review = await onReview(away);
    const { start } = blocks[0];
    expect(await review.shownPage()).toEqual([start, start + 30]);
    expect(await review.laneNames()).toEqual(['Your spindles']);
    await review.drag(start + 5, start + 6);
    await review.drag(start + 20, start + 21);
    await expectSeen('30 s of 4 min seen');
    await expectAccessible(away, 'scorers-scoring');
    await review.press('ArrowRight');
    await expectSeen('1 min of 4 min seen');
    await finishAway('scorers-finish');
  });

  it('is refused by another night', async () => {
    await openStudy(home, 'marchbanks');
    await home.dialogs.willOpen(first);
    await chooseInStudyMenu('Bring back a scoring');
    await home.page.getByText('This is the scoring of another night, not of “marchbanks”').waitFor();
    await home.page.getByRole('button', { name: 'Dismiss' }).last().click();
    await openStudy(home, 'quillfeather');
  });

  it('comes back with the name and the pages seen, and changes nothing else', async () => {
    const before = await record();
    await bringBack(first, 'Add the scoring', 'scorers-bring-back');
    const after = await record();
    expect({ ...after, labelSets: after.labelSets.slice(0, -1) }).toEqual(before);
    const [{ searched, spindles }] = await setNamed('Scorer A');
    const { start } = blocks[0];
    expect(searched).toEqual([{ start, end: start + 60 }]);
    expect(spindles.map(({ onset }) => Math.round(onset - start))).toEqual([5, 20]);
  });

  it('goes on later, from block to block, and is updated', async () => {
    await openAway(first);
    await expectAccessible(away, 'scorers-resume');
    await button(away, 'Go on scoring').click();
    const review = await onReview(away);
    for (const seen of ['1 min 30 s', '2 min', '2 min 30 s', '3 min', '3 min 30 s', '4 min']) {
      await review.press('ArrowRight');
      await expectSeen(`${seen} of 4 min seen`);
    }
    expect((await review.shownPage())[1]).toBe(blocks.at(-1)!.end);
    await expectAccessible(away, 'scorers-all-seen');
    await finishAway();
    await bringBack(first, 'Update the scoring', 'scorers-update');
    expect((await setNamed('Scorer A')).map(({ searched }) => searched)).toEqual([blocks]);
  });

  it('shows in Cohort beside another scorer, who stopped early, and an imported file that is assigned', async () => {
    await openAway(second);
    await away.page.keyboard.type('Scorer B\n');
    const review = await onReview(away);
    await review.drag(blocks[0].start + 5, blocks[0].start + 6);
    await review.drag(blocks[0].start + 12, blocks[0].start + 13);
    await expectSeen('30 s of 4 min seen');
    await finishAway();
    await home.dialogs.willOpen(second);
    await chooseInStudyMenu('Bring back a scoring');
    await home.page.getByRole('dialog').getByRole('combobox').selectOption({ label: 'Someone new' });
    expect(await home.page.getByLabel('Scorer’s name').inputValue()).toBe('Scorer B');
    await button(home, 'Add the scoring').click();
    await home.page.getByRole('dialog').waitFor({ state: 'detached' });

    await show(home, 'Cohort');
    await home.page.getByRole('radio', { name: 'Scorers', exact: true }).check();
    await home.page
      .getByRole('row', { name: /of quillfeather/ })
      .getByRole('button', { name: 'Say whose' })
      .click();
    await home.page.getByRole('dialog').getByRole('combobox').first().selectOption({ label: 'Someone new' });
    await home.page.getByLabel('Scorer’s name').fill('Simulation');
    await expectAccessible(home, 'scorers-assign');
    await button(home, 'Save').click();
    await button(home, 'Simulation').waitFor();
    const pair = home.page.getByRole('table', { name: 'Pairs' }).getByRole('row', { name: /^Scorer A Scorer B/ });
    expect((await pair.getByRole('cell').allInnerTexts()).slice(0, 5)).toEqual(['1', '30 s', '1', '1', '1']);
    const warnings = await home.page.getByRole('list', { name: 'Warnings' }).innerText();
    expect(warnings).toMatch(/Scorer B stopped early/);
    expect(warnings).not.toMatch(/Scorer A/);
    await expectAccessible(home, 'scorers-cohort');
  });

  it('has the disagreements settled one by one into a consensus', async () => {
    await show(home, 'Compare');
    await home.page.getByLabel('Candidate').selectOption({ label: 'Scorer A, C4-M1' });
    const references = home.page.getByRole('group', { name: 'Reference' });
    await references.getByRole('checkbox', { name: /^Scorer B/ }).check();
    await references.getByRole('checkbox', { name: /^quillfeather/ }).uncheck();
    await expectAccessible(home, 'scorers-compare');
    await button(home, 'Settle them one by one…').click();
    const shownOnset = async () =>
      Math.round(Number(await home.page.locator('[data-dispute]').getAttribute('data-dispute')) - blocks[0].start);
    expect(await shownOnset()).toBe(12);
    await expectAccessible(home, 'scorers-settle');
    await home.page.keyboard.press('y');
    await expect.poll(shownOnset).toBe(20);
    await button(home, 'Stop for now').click();
    await button(home, 'Settle them one by one…').click();
    expect(await shownOnset()).toBe(20);
    await home.page.keyboard.press('n');
    await button(home, 'Done').click();
    const settled = await setNamed('Consensus of Scorer A, Scorer B');
    expect(settled.map(({ spindles }) => spindles.map(({ onset }) => Math.round(onset - blocks[0].start)))).toEqual([
      [5, 12],
    ]);
  });

  it('can be sent two channels with the result in view, and scores one after the other', async () => {
    const file = path.join(folder, 'open.spindlescope');
    await button(home, 'Send for scoring…').click();
    await home.page.getByRole('dialog').getByRole('checkbox', { name: 'F4-M1' }).check();
    for (const name of ['Anonymous', 'Blind']) await home.page.getByRole('checkbox', { name }).uncheck();
    await home.dialogs.willSave(file);
    await button(home, 'Save the file…').click();
    await home.page.getByText('Saved open.spindlescope').waitFor();
    await openAway(file);
    await away.page.keyboard.type('Scorer A\n');
    const review = await onReview(away);
    expect(await review.laneNames()).toEqual(['Your spindles', 'Sender’s spindles']);
    await away.page.locator('[data-seen]', { hasText: /^30 s of/ }).waitFor();
    await expectAccessible(away, 'scorers-not-blind');
    await away.page.getByLabel('Page length').selectOption({ label: '1 min' });
    await away.page.getByLabel('Channel to score').selectOption({ label: 'Score F4-M1' });
    await away.page.getByText('does not count as seen').waitFor();
    await away.page.waitForTimeout(1000);
    expect((await away.call('assignment.load')).channels.map(({ seen }) => seen.length)).toEqual([1, 0]);
    expect(await review.laneNames()).toEqual(['Your spindles']);
  });
});
