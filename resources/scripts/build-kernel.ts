// Compiles the AssemblyScript kernel into a module that holds it as text, so that every bundler and thread can load it.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const folder = path.resolve(import.meta.dirname, '../../core/oscillation');
const target = path.join(folder, 'kernel.generated.ts');
const source = readFileSync(path.join(folder, 'assembly/kernel.ts'), 'utf8');
const options = { enable: ['simd'], optimizeLevel: 3, runtime: 'stub', noAssert: true };

const digest = createHash('sha256').update(source).update(JSON.stringify(options)).digest('hex');
const header = `// Built by resources/scripts/build-kernel.ts from ${digest}\n`;

if (!existsSync(target) || !readFileSync(target, 'utf8').startsWith(header)) {
  const { compileString } = await import('assemblyscript/asc');
  const { binary, stderr } = await compileString(source, options);
  if (!binary) throw new Error(`The kernel did not compile.\n${stderr.toString()}`);
  writeFileSync(target, `${header}export const KERNEL_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`);
}
