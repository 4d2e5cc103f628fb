import { spawnSync } from 'node:child_process';
import { constants } from 'node:os';
import { expect, test } from 'vitest';

test.each([
  ['win32', constants.priority.PRIORITY_BELOW_NORMAL],
  ['darwin', constants.priority.PRIORITY_LOW],
])('on %s a job gives way with the priority %i', (platform, priority) => {
  const script = `
    Object.defineProperty(process, 'platform', { value: '${platform}' });
    (await import('${new URL('../../../main/workers/priority.ts', import.meta.url)}')).lowerPriority();
    process.exitCode = (await import('node:os')).getPriority();`;
  expect(spawnSync(process.execPath, ['--input-type=module', '--eval', script]).status).toBe(priority);
});
