// `npm run bench [TOPIC...]` runs the benchmarks in this folder one after another, so that none disturbs another.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import path from 'node:path';

const topics = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.ts') && file !== path.basename(import.meta.filename))
  .map((file) => path.basename(file, '.ts'));
const asked = process.argv.slice(2);
const unknown = asked.find((topic) => !topics.includes(topic));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${topics.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const topic of asked.length > 0 ? asked : topics) {
  console.log(`\n${topic}`);
  const { status } = spawnSync(process.execPath, [path.join(import.meta.dirname, `${topic}.ts`)], { stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
}
