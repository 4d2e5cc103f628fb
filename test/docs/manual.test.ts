// Holds the README and the manual to the product.
import { spawnSync } from 'node:child_process';
import { existsSync, globSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { marked } from 'marked';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { listPages, makeAnchor } from '../../resources/scripts/manual.ts';
import { cliSource } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { projectRoot } from '../support/shared.ts';

const read = (file: string) => readFileSync(path.resolve(projectRoot, file), 'utf8');
const readAll = (pattern: string) => globSync(pattern, { cwd: projectRoot }).map(read).join('\n');

const MANUAL = ['README.md', ...listPages().map((page) => `docs/${page}`)];
const PAGES = [...MANUAL, 'CONTRIBUTING.md', ...globSync('test/*/*.md', { cwd: projectRoot })];

function findTokens(page: string, ...types: string[]) {
  const found = [];
  marked.walkTokens(marked.lexer(read(page)), (token) => void (types.includes(token.type) && found.push(token)));
  return found;
}

const findText = (page: string, ...types: string[]): string[] => findTokens(page, ...types).map(({ text }) => text);

test("the README's table lists every page, and every picture is used", () => {
  expect([...listPages(), 'images'].sort()).toEqual(readdirSync(path.join(projectRoot, 'docs')).sort());
  const used = MANUAL.flatMap((page) => findTokens(page, 'image').map(({ href }) => path.basename(href)));
  expect([...new Set(used)].sort()).toEqual(readdirSync(path.join(projectRoot, 'docs/images')).sort());
});

test('the pages that the source names exist', () => {
  const named = readAll('{core,main,renderer,resources,test}/**/*.ts').match(/\b(docs|test\/\w+)\/[\w-]+\.md/g)!;
  expect(named.filter((page) => !existsSync(path.join(projectRoot, page)))).toEqual([]);
});

describe.each(PAGES)('%s', (page) => {
  test('has links that lead to a file and a heading', () => {
    const broken = findTokens(page, 'link', 'image').filter(({ href }) => {
      const [file, anchor] = href.split('#');
      const target = path.resolve(projectRoot, file ? path.join(path.dirname(page), file) : page);
      return !existsSync(target) || (anchor && !findText(target, 'heading').map(makeAnchor).includes(anchor));
    });
    expect(broken.map(({ href }) => href)).toEqual([]);
  });

  test('names scripts and source files that exist, and this version of the package', () => {
    const code = findText(page, 'code', 'codespan').join('\n');
    const findAll = (pattern: RegExp) => [...code.matchAll(pattern)].map((match) => match[1]);
    const files = findAll(/^((?:core|main|renderer|resources|test)\/\S+)$/gm);
    expect(files.filter((file) => !existsSync(path.join(projectRoot, file)))).toEqual([]);
    expect(findAll(/npm run ([\w:]+)/g).filter((script) => !(script in manifest.scripts))).toEqual([]);
    expect(findAll(/spindlescope-([\d.]+)\.tgz/g).filter((version) => version !== manifest.version)).toEqual([]);
  });
});

describe.each(MANUAL)('%s', (page) => {
  test('names options that the command has', () => {
    const known = [...readAll('main/{cli,app}/**/*.ts').match(/--[a-z][a-z-]*/g)!, '--global', '--no-sandbox'];
    const options = findText(page, 'codespan').flatMap((text) => text.match(/--[a-z][a-z-]*/g) ?? []);
    expect(options.filter((option) => !known.includes(option))).toEqual([]);
  });

  test('names in bold only controls that the window has', () => {
    const source = readAll('{renderer/**/*.{svelte,ts},main/app/*.ts}').replaceAll('&', '').replace(/\s+/g, ' ');
    const controls = findText(page, 'strong').flatMap((text) => text.replace(/\s+/g, ' ').split(' → '));
    expect(controls.filter((control) => !source.includes(control))).toEqual([]);
  });
});

const listCommands = (block: string) => block.split('\n').filter((line) => line.startsWith('spindlescope '));
const WITH_EXAMPLES = MANUAL.filter((page) => findText(page, 'code').flatMap(listCommands).length > 0);

test.each(WITH_EXAMPLES)('the examples of %s run in order', (page) => {
  const cwd = scratchFolder();
  const run = (example: string, ...args: string[]) => {
    const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    expect(status, `${example}\n${stderr}`).toBe(0);
  };
  const library = pathToFileURL(path.join(projectRoot, 'core/index.ts'));
  for (const { lang, text } of findTokens(page, 'code')) {
    if (lang === 'csv') writeFileSync(path.join(cwd, 'nights.csv'), text);
    if (lang === 'js') run(text, '--input-type=module', '--eval', text.replace("'spindlescope'", `'${library}'`));
    for (const line of listCommands(text)) run(line, cliSource, ...line.split(' ').slice(1));
  }
});
