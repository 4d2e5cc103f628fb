import { realpathSync } from 'node:fs';
import path from 'node:path';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { DEFAULT_SETTINGS } from '../../../core/model/spindle.ts';
import { findNeighbours, previewFiles } from '../../../main/studies/import/preview.ts';
import { findEntry, listDraft } from '../../../renderer/import/draft-list.ts';
import { ImportDraft } from '../../../renderer/import/import-draft.svelte.ts';
import { writeClip, writeLines } from '../../support/nights.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { studyRecord } from '../../support/studies.ts';
import { studySummary } from '../../support/summaries.ts';

const chosen = (file: string) => ({ token: file, name: path.basename(file), folder: path.dirname(file) });

// The real readers answer, on real files. A file's token is its path.
const handlers = {
  'import.study': ({ studyId }) => ({ name: `night${studyId}`, info: studyRecord([]).info, files: [] }),
  'import.layouts': () => layouts,
  async 'import.neighbours'(request) {
    const { rivals, beside } = await findNeighbours(request);
    const offered = beside.flatMap((files, i) =>
      files.map((file) => ({ recording: request.recordings[i], file: chosen(file) })),
    );
    return { rivals, beside: offered };
  },
  async 'import.preview'(requests) {
    const files = requests.map((request) => ({ ...request, path: request.token }));
    const contents = await previewFiles({ files, studies: [] });
    return contents.map((content, index) => ({ file: chosen(files[index].path), ...content }));
  },
};
vi.stubGlobal('window', {
  spindlescope: { call: async (channel, request) => ({ reply: await handlers[channel](request) }) },
});

let folder: string;
let layouts;
beforeEach(() => {
  folder = realpathSync.native(scratchFolder());
  layouts = [];
});

const clip = (name, options = {}) => writeClip(path.join(folder, name), options);
const stages = (name, lines: (string | number)[] = ['N2', 'N3']) => writeLines(path.join(folder, name), lines);
const labels = (name) => stages(name, ['onset,duration,label', '10,1,spindle', '20,0.8,spindle']);

async function draftOf(files: string[], studies = [], studyOnScreen = null) {
  const draft = new ImportDraft(studies, studyOnScreen);
  await draft.add(files.map(chosen));
  return draft;
}

const listed = (draft) =>
  Object.fromEntries(
    listDraft(draft).map(({ title, entries }) => [title, entries.map(({ name, summary }) => `${name}: ${summary}`)]),
  );
const fileNamed = (draft, name) => draft.files.find(({ file }) => file.name === name);

describe('matching', () => {
  it('goes by name, tells hypnograms from labels by content, and sets the rest apart', async () => {
    const draft = await draftOf([
      clip('b.edf'),
      clip('a.edf'),
      labels('a-final.csv'),
      stages('a.txt'),
      stages('c.txt'),
      stages('junk.edf', []),
    ]);
    expect(listed(draft)).toEqual({
      Recordings: ['a.edf: 1 min · stages · 1 scorer', 'b.edf: 1 min · no stages'],
      'Not matched': ['c.txt: A hypnogram'],
      'Cannot be used': ['junk.edf: Cannot be read'],
    });
    expect(draft.ready).toHaveLength(2);
  });

  it('gives a lone recording no file of another name, until the user says so', async () => {
    const draft = await draftOf([clip('P01.edf'), stages('P02_hypnogram.txt')]);
    expect(listed(draft)).toEqual({
      Recordings: ['P01.edf: 1 min · no stages'],
      'Not matched': ['P02_hypnogram.txt: A hypnogram'],
    });
    await draft.place(draft.loose[0], draft.nights[0]);
    expect(listed(draft)).toEqual({ Recordings: ['P01.edf: 1 min · stages'] });
  });

  it('never picks among hypnograms that differ', async () => {
    const draft = await draftOf([clip('a.edf'), stages('a.txt'), stages('a-stages.txt', ['W', 'W'])]);
    expect(listed(draft).Recordings).toEqual(['a.edf: Choose one hypnogram']);
    draft.nights[0].hypnogram = fileNamed(draft, 'a.txt');
    expect(draft.ready[0].companionRequests.hypnogram?.token).toMatch(/a\.txt$/);
  });

  it('minds the recordings in the folder that were not chosen, and offers the files that were not', async () => {
    const [recording, nameless] = [
      clip('a.edf'),
      stages('hypnogram.txt'),
      clip('b.edf'),
      stages('a.txt'),
      stages('b.txt'),
    ];
    const draft = await draftOf([recording, nameless]);
    expect(listed(draft)['Not matched']).toEqual(['hypnogram.txt: A hypnogram']);
    expect(draft.nights[0].beside.map(({ name }) => name)).toEqual(['a.txt']);
    await draft.addBeside();
    expect([draft.nights[0].hypnogram?.file.name, draft.nights[0].beside]).toEqual(['a.txt', []]);
  });

  it('takes a list of events for spindles only once it is ticked', async () => {
    const draft = await draftOf([clip('a.edf'), stages('a.csv', ['onset,duration', '10,1'])]);
    expect(draft.nights[0].labels).toEqual([]);
    fileNamed(draft, 'a.csv').asLabels = true;
    expect(draft.nights[0].labels).toHaveLength(1);
  });

  it('finds the study of a hypnogram that comes later, and only proposes one that may be anyone’s', async () => {
    const studies = [studySummary(1), { ...studySummary(2), fileName: 'P02.edf' }];
    const added = (name) => draftOf([stages(name)], studies, 1);
    expect(listed(await added('P02-stages.txt'))).toEqual({ 'Add to studies': ['night2: stages'] });
    const proposed = async (name) => (await added(name)).loose.map(({ candidates }) => candidates);
    expect(await proposed('night3-hypnogram.txt')).toEqual([[]]);
    expect(await proposed('night1-hypnogram.txt')).toEqual([[1]]);
    expect(await proposed('hypnogram.txt')).toEqual([[1]]);
  });

  it('matches a recording that is added later, but leaves alone what the user took away', async () => {
    const draft = await draftOf([clip('p1.edf'), stages('p1.txt'), stages('p2.txt')]);
    await draft.place(fileNamed(draft, 'p1.txt'), null);
    await draft.add([clip('p2.edf'), path.join(folder, 'p1.txt')].map(chosen));
    expect(listed(draft)).toEqual({
      Recordings: ['p1.edf: 1 min · no stages', 'p2.edf: 1 min · stages'],
      'Not matched': ['p1.txt: A hypnogram'],
    });
    const entries = listDraft(draft).flatMap((group) => group.entries);
    expect(findEntry(entries, fileNamed(draft, 'p2.txt'))?.name).toBe('p2.edf');
  });
});

describe('what a night waits for', () => {
  it('is an answer, which can be changed afterwards', async () => {
    const draft = await draftOf([clip('a.edf'), stages('a.txt', [1, 3]), clip('b.edf')]);
    const file = fileNamed(draft, 'a.txt');
    const { question } = file;
    expect(draft.ready.map(({ name }) => name)).toEqual(['b.edf']);
    await draft.answer([file], { question, value: 'yasa' });
    await draft.answer([file], { question, value: 'dreams' });
    expect(file.annotations.stageSeconds).toMatchObject({ N1: 30, N3: 30 });
    expect(draft.ready[0].companionRequests.hypnogram?.options).toEqual({ stageCodes: 'dreams' });
  });

  it('is an answer that can be passed to the files that ask the same, again after a change of mind', async () => {
    const draft = await draftOf([stages('p1.txt', [1, 3]), stages('p2.txt', [2, 2]), stages('p3.txt')]);
    const [first, second] = draft.files;
    const [yasa, dreams] = ['yasa', 'dreams'].map((value) => ({ question: first.question, value }));
    expect(draft.askingAlike(first, yasa)).toEqual([second]);
    await draft.answer([first, second], yasa);
    expect([draft.askingAlike(first, yasa), draft.askingAlike(first, dreams)]).toEqual([[], [second]]);
  });

  it('is the length of a row, which only the recording can raise', async () => {
    const draft = await draftOf([clip('a.edf'), stages('a.txt', Array(12).fill('N2'))]);
    const file = fileNamed(draft, 'a.txt');
    await draft.answer([file], { question: file.question, value: '5' });
    expect([file.request.options, file.annotations.stageSeconds.N2]).toEqual([{ epochSeconds: 5 }, 60]);
  });

  it("is a recording's unit, and its hypnogram goes to no other meanwhile", async () => {
    const draft = await draftOf([clip('a.edf', { unit: '' }), stages('a.txt'), clip('b.edf')]);
    expect(listed(draft).Recordings).toEqual(['b.edf: 1 min · no stages']);
    const file = fileNamed(draft, 'a.edf');
    await draft.answer([file], { question: file.question, value: 'uV' });
    expect(listed(draft).Recordings).toContain('a.edf: 1 min · stages');
  });

  it("is the scorer's channel where none is evident, and that channel is then imported", async () => {
    const draft = await draftOf([clip('a.edf', { labels: ['Input 1', 'Input 2'] }), labels('a.csv')]);
    const [night] = draft.nights;
    expect(night.obstacle).toBe('Needs the scorer’s channel');
    night.labels[0].derivation = { channel: 'Input 1', references: [] };
    night.chooseChannels(['Input 2']);
    expect([night.obstacle, night.importedChannels]).toEqual([null, ['Input 1', 'Input 2']]);
  });
});

it('asks for an estimate of sleep only where there are no stages and the search can use one', async () => {
  const draft = await draftOf([clip('a.edf'), clip('b.edf'), stages('b.txt')]);
  const estimated = (settings) => (draft.searchWith(settings), draft.plans.map((plan) => plan.estimateSleep));
  expect(estimated(DEFAULT_SETTINGS)).toEqual([false, false]);
  for (const night of draft.nights) night.estimateSleep = true;
  expect(estimated(DEFAULT_SETTINGS)).toEqual([true, false]);
  expect(estimated({ ...DEFAULT_SETTINGS, stages: ['R'] })).toEqual([false, false]);
  expect(estimated(null)).toEqual([false, false]);
});

describe('telling it once', () => {
  const both = { labels: ['C3-M2', 'C4-M1'] };
  const table = (name) => stages(name, ['a;b;c', '1;0;xa', '2;20;xb']);
  const told = {
    columns: [
      { role: 'ignore', column: '1' },
      { role: 'onset', column: '2' },
      { role: 'stage', column: '3' },
    ],
    ownCodes: { xa: 'W', xb: 'N2' },
  };

  it('reads the second patient’s files without a question, but for the offset', async () => {
    const first = await draftOf([clip('p1.edf', both), table('p1-stages.csv')]);
    await first.tell([fileNamed(first, 'p1-stages.csv')], { ...told, offset: 5 });
    first.nights[0].chooseChannels(['C3-M2']);
    expect(first.ready[0].hypnogram?.annotations?.hypnogram[0]).toEqual({ start: 5, end: 25, stage: 'W' });
    layouts = first.learnt;

    const second = await draftOf([clip('p2.edf', both), table('p2-stages.csv'), clip('p3.edf'), stages('p3.txt')]);
    expect(second.ready.map((night) => [night.channels, night.companionRequests.hypnogram?.options])).toEqual([
      [['C3-M2'], told],
      [['C4-M1'], {}],
    ]);
    expect(second.learnt).toEqual([]);
  });

  it('corrects the unit of a header, and keeps the chosen channels', async () => {
    const first = await draftOf([clip('p1.edf', { ...both, unit: 'mV' })]);
    first.nights[0].chooseChannels(['C3-M2']);
    await first.tell(first.files, { unit: 'uV' });
    layouts = first.learnt;
    for (const { plans, nights } of [first, await draftOf([clip('p2.edf', { ...both, unit: 'mV' })])]) {
      expect(plans).toMatchObject([{ recording: { options: { unit: 'uV' } }, channels: ['C3-M2'] }]);
      expect(nights[0].info.channels[0].microvoltsPerUnit).toBe(1);
    }
  });

  it('forgets on request', async () => {
    const first = await draftOf([clip('p1.edf'), stages('p1.txt', [1, 3])]);
    const asking = fileNamed(first, 'p1.txt');
    await first.answer([asking], { question: asking.question, value: 'yasa' });
    layouts = first.learnt;
    const second = await draftOf([clip('p2.edf'), stages('p2.txt', [2, 3])]);
    expect(second.ready).toHaveLength(1);
    await second.forget(fileNamed(second, 'p2.txt'));
    expect(listed(second).Recordings).toEqual(['p2.edf: Needs an answer']);
  });

  it('passes what was told to the files of that layout alone', async () => {
    const draft = await draftOf([table('p1-stages.csv'), table('p2-stages.csv'), stages('p3.txt')]);
    await draft.tell([draft.files[0]], told);
    expect(draft.laidOutAlike(draft.files[0])).toEqual([draft.files[1]]);
  });
});

it('shares a choice of channels only with the recordings that have them all', async () => {
  const both = { labels: ['C3-M2', 'C4-M1'] };
  const draft = await draftOf([clip('a.edf', both), clip('b.edf', both), clip('c.edf')]);
  draft.nights[0].chooseChannels(['C3-M2']);
  expect(draft.shareChannels(draft.nights[0])).toBe(1);
  expect(draft.nights.map(({ channels }) => channels)).toEqual([['C3-M2'], ['C3-M2'], ['C4-M1']]);
});
