import { beforeAll, expect, it, vi } from 'vitest';
import { Loader } from '../../../renderer/review/loader.svelte.ts';

beforeAll(() => void vi.stubGlobal('requestAnimationFrame', setImmediate));

function counting(capacity = 3) {
  const asked: number[] = [];
  const broken = new Set<number>();
  const loader = new Loader(async (page: number) => {
    asked.push(page);
    if (broken.has(page)) throw new Error('Unreadable');
    return `page ${page}`;
  }, capacity);
  return { loader, asked, broken, settled: () => vi.waitUntil(() => !loader.stale || loader.problem, { interval: 1 }) };
}

it('skips the requests that were overtaken, and ends on the last', async () => {
  const { loader, asked, settled } = counting();
  [1, 2, 3, 4].forEach((page) => loader.want(page));
  await settled();
  expect([asked, loader.value]).toEqual([[1, 4], 'page 4']);
});

it('answers at once with what it read ahead', async () => {
  const { loader, asked } = counting();
  loader.want(1, 2);
  await expect.poll(() => asked).toEqual([1, 2]);
  loader.want(2);
  expect([loader.value, loader.stale]).toEqual(['page 2', false]);
});

it('keeps a kept answer on show when an overtaken one comes in', async () => {
  const { loader, asked, settled } = counting();
  loader.want(1);
  await settled();
  loader.want(2);
  loader.want(1);
  await new Promise((resolve) => setImmediate(resolve));
  expect([asked, loader.value]).toEqual([[1, 2], 'page 1']);
});

it('forgets the oldest answers', async () => {
  const { loader, asked, settled } = counting(2);
  for (const page of [1, 2, 3, 2, 1]) {
    loader.want(page);
    await settled();
  }
  expect(asked).toEqual([1, 2, 3, 1]);
});

it('reports a failure, but not one in reading ahead, and can try again', async () => {
  const { loader, asked, broken, settled } = counting();
  broken.add(2);
  loader.want(1, 2);
  await expect.poll(() => asked).toEqual([1, 2]);
  expect(loader.problem).toBeNull();
  loader.want(2);
  await settled();
  expect(loader.problem?.message).toBe('Unreadable');
  broken.clear();
  loader.retry();
  await settled();
  expect([loader.problem, loader.value]).toEqual([null, 'page 2']);
});
