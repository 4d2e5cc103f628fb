import { setImmediate as turn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { InputError } from '../../../core/model/input-error.ts';
import { JobQueue, type JobPlan } from '../../../main/workers/queue.ts';

/** A queue whose tasks end when the test says so. `log` has what happened, in order. */
function setUp() {
  const log: string[] = [];
  const tasks = new Map();
  const newRunner = ({ title }) => ({
    run: (_name, _input, onProgress) =>
      new Promise((resolve, reject) => tasks.set(title, { resolve, reject, onProgress })),
    async stop() {
      tasks.get(title)?.reject(new Error('Stopped.'));
      await turn();
      if (tasks.delete(title)) log.push(`${title} stopped`);
    },
  });
  const queue = new JobQueue(newRunner, () => undefined);
  const plan = (title: string, kind: JobPlan['kind'] = 'import'): JobPlan => ({
    kind,
    title,
    studyId: null,
    work: ({ run }) => run('eraseDiscarded', undefined),
    cleanUp: async () => void log.push(`${title} cleaned up`),
  });
  const expectStates = (...states: string[]) =>
    expect.poll(() => queue.list().map(({ state }) => state), { interval: 1 }).toEqual(states);
  const task = async (title: string) => {
    await expect.poll(() => tasks.has(title), { interval: 1 }).toBe(true);
    return tasks.get(title);
  };
  return { queue, plan, task, log, expectStates };
}

test('one job of each kind runs at a time, in order, and shows its progress', async () => {
  const { queue, plan, task, expectStates } = setUp();
  [plan('a'), plan('b'), plan('c', 'detect')].forEach((each) => queue.add(each));
  await expectStates('running', 'waiting', 'running');
  (await task('c')).onProgress(0.4);
  (await task('a')).resolve({ studyId: 7 });
  await expectStates('done', 'running', 'running');
  expect(queue.list()).toMatchObject([{ progress: 1, studyId: 7 }, { progress: 0 }, { progress: 0.4 }]);
  queue.clear();
  await expectStates('running', 'running');
});

test('a failed job keeps its message, lets the next run, and can be retried', async () => {
  const { queue, plan, task, expectStates } = setUp();
  const { id } = queue.add(plan('a'));
  queue.add(plan('b'));
  (await task('a')).reject(new InputError({ cause: 'Bad.', remedy: 'Mend it.' }));
  await expectStates('failed', 'running');
  expect(queue.list()[0].problem).toMatchObject({ message: 'Bad. Mend it.', badInput: true });
  queue.retry(id);
  await expectStates('waiting', 'running');
  (await task('b')).resolve();
  (await task('a')).resolve();
  await expectStates('done', 'done');
  expect(queue.list()[0].problem).toBeNull();
});

test('cancelling stops the processes before it cleans up, and a waiting job never starts', async () => {
  const { queue, plan, task, log } = setUp();
  [plan('a'), plan('b')].forEach((each) => queue.add(each));
  await task('a');
  await queue.close();
  queue.add(plan('c'));
  expect(queue.list().map(({ state }) => state)).toEqual(['cancelled', 'cancelled', 'cancelled']);
  expect(log).toEqual(['a stopped', 'a cleaned up']);
});

test('waiting for a job tells done from cancelled from failed', async () => {
  const { queue, plan, task } = setUp();
  const endings = Promise.allSettled(['a', 'b', 'c'].map((title) => queue.complete(plan(title))));
  await queue.cancel(({ title }) => title === 'b');
  (await task('a')).resolve();
  (await task('c')).reject(new Error('Broken.'));
  expect(await endings).toMatchObject([{ value: true }, { value: false }, { reason: { message: 'Broken.' } }]);
});
