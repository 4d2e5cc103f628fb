/** The results of `work(0)` to `work(count − 1)`, with at most `lanes` under way. None is begun after one has failed. */
export async function mapInLanes<T>(count: number, lanes: number, work: (index: number) => Promise<T>): Promise<T[]> {
  const results = new Array<T>(count);
  let next = 0;
  const lane = async (): Promise<void> => {
    try {
      for (let index = next++; index < count; index = next++) results[index] = await work(index);
    } finally {
      next = count;
    }
  };
  await Promise.all(Array.from({ length: lanes }, lane));
  return results;
}
