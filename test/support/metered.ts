import { spawnSync } from 'node:child_process';
import { projectRoot } from './shared.ts';

/** On Linux a process inherits its parent's maxRSS, so there the peak is read from its own status. */
const METER = `
import fs from 'node:fs';
import { isMainThread } from 'node:worker_threads';
const peak = () => process.platform === 'linux'
  ? /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1]
  : process.resourceUsage().maxRSS;
const cpu = () => process.cpuUsage().user + process.cpuUsage().system;
if (isMainThread) process.on('exit', () => fs.writeSync(3, peak() + ' ' + cpu()));`;

/** Runs Node in the project's root, and gives the process's output, wall and CPU time, and peak memory. */
export function meteredNode(...args: string[]) {
  const command = ['--import', `data:text/javascript,${encodeURIComponent(METER)}`, ...args];
  const started = performance.now();
  const child = spawnSync(process.execPath, command, { cwd: projectRoot, stdio: ['ignore', 'pipe', 'pipe', 'pipe'] });
  const seconds = (performance.now() - started) / 1000;
  if (child.status !== 0) throw new Error(`The measured process failed: ${child.stderr}`);
  const [kilobytes, microseconds] = String(child.output[3]).split(' ').map(Number);
  return { output: String(child.stdout), seconds, cpuSeconds: microseconds / 1e6, megabytes: kilobytes / 1024 };
}
