// Compiles each AssemblyScript kernel into a module that holds it as text, so that every bundler and thread can load it.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const options = { enable: ['simd'], optimizeLevel: 3, runtime: 'stub', noAssert: true };

for (const name of ['oscillation', 'signal']) {
  const folder = path.resolve(import.meta.dirname, '../../core', name);
  const target = path.join(folder, 'kernel.generated.ts');
  const source = readFileSync(path.join(folder, 'assembly/kernel.ts'), 'utf8');
  const digest = createHash('sha256').update(source).update(JSON.stringify(options)).digest('hex');
  const header = `// Built by resources/scripts/build-kernel.ts from ${digest}\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) continue;

  const { compileString } = await import('assemblyscript/asc');
  const { binary, stderr } = await compileString(source, options);
  if (!binary) throw new Error(`The kernel of core/${name} did not compile.\n${stderr.toString()}`);
  const base64 = Buffer.from(binary).toString('base64');
  writeFileSync(target, `${header}export const KERNEL_BASE64: string = '${base64}';\n`);
}
