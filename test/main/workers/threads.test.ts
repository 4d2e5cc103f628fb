import { afterEach, expect, it } from 'vitest';
import { InputError } from '../../../core/model/input-error.ts';
import { entryBeside, ThreadPool } from '../../../main/workers/threads.ts';

let pool;
const start = (options = {}) =>
  (pool = new ThreadPool({ entry: entryBeside(import.meta.url, 'echo-thread'), workers: 1, ...options }));
afterEach(() => pool.close());

it('answers each task with its own result, from a worker', async () => {
  start({ workers: 2, depth: 3 });
  const tasks = Array.from({ length: 50 }, (_, i) => i);
  const replies = await Promise.all(tasks.map((task) => pool.run(task)));
  expect(replies.map(({ task }) => task)).toEqual(tasks);
  expect(replies.every(({ threadId }) => threadId > 0)).toBe(true);
});

it('runs tasks on this thread when it has no workers', async () => {
  start({ workers: 0, runHere: (task) => task * 2 });
  expect(await Promise.all([1, 2, 3].map((task) => pool.run(task)))).toEqual([2, 4, 6]);
});

it('passes bad input on as such, and goes on', async () => {
  await expect(start().run('refuse')).rejects.toBeInstanceOf(InputError);
  expect(await pool.run(1)).toMatchObject({ task: 1 });
});

it('fails every task with a message when a thread dies', async () => {
  start();
  const outcomes = await Promise.allSettled([pool.run('exit'), pool.run(1)]);
  expect(outcomes.map(({ reason }) => reason.message)).toEqual(
    Array(2).fill('A worker thread stopped (exit code 3). Try again.'),
  );
  await expect(pool.run(2)).rejects.toThrow('A worker thread stopped');
});

it('fails with a message when a thread cannot start', async () => {
  await expect(start({ entry: entryBeside(import.meta.url, 'absent') }).run(1)).rejects.toThrow(
    'A worker thread stopped',
  );
});

it('stops a thread that does not end by itself', async () => {
  await start().run(1);
  const hung = expect(pool.run('hang')).rejects.toThrow('have been stopped');
  await pool.close();
  await hung;
});
