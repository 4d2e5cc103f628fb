// Turns the pages in docs/ into the HTML that the Help menu opens. Paths count from the project's root, as the
// build's own do: it bundles this file into its configuration, which loses `import.meta.dirname`.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Marked, type Token } from 'marked';

interface Page {
  file: string;
  title: string;
  tokens: Token[];
}

/** The anchor that GitHub gives a heading, so that one link serves there and in the application. */
export function makeAnchor(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}

/** The manual's pages, in the order of the README's table. */
export function listPages(): string[] {
  const rows = readFileSync('README.md', 'utf8').matchAll(/^\|.*\]\(docs\/([\w-]+\.md)\)/gm);
  return [...rows].map(([, file]) => file);
}

const markdown = new Marked({
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${makeAnchor(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    // The application has only the manual, so any other link becomes text that says where to look.
    link({ href, tokens }) {
      const label = this.parser.parseInline(tokens);
      if (/^([\w-]+\.md)?(#|$)/.test(href)) return `<a href="${nameHtml(href)}">${label}</a>`;
      const place = href.startsWith('../') ? `${href.slice(3).split('#')[0]} in the source` : href;
      return `${label} <small>(${label.includes(place.split(' ')[0]) ? 'in the source' : place})</small>`;
    },
  },
});

function nameHtml(href: string): string {
  return href.replace('.md', '.html');
}

function readPage(file: string): Page {
  const tokens = markdown.lexer(readFileSync(path.join('docs', file), 'utf8'));
  return { file, title: listHeadings(tokens, 1)[0], tokens };
}

function listHeadings(tokens: Token[], depth: number): string[] {
  return tokens.flatMap((token) => (token.type === 'heading' && token.depth === depth ? [String(token.text)] : []));
}

function renderPage(page: Page, pages: Page[]): string {
  const sections = listHeadings(page.tokens, 2).map((text) => `<li><a href="#${makeAnchor(text)}">${text}</a></li>`);
  const contents = pages.map((other) =>
    other === page
      ? `<li><a href="#${makeAnchor(page.title)}" aria-current="page">${page.title}</a><ul>${sections.join('')}</ul></li>`
      : `<li><a href="${nameHtml(other.file)}">${other.title}</a></li>`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>${page.title} – Spindlescope manual</title>
<link rel="stylesheet" href="manual.css">
<nav aria-label="Contents"><ul>${contents.join('')}</ul></nav>
<main>${markdown.parser(page.tokens)}</main>
</html>`;
}

/** Every file of the built manual, by its path there. */
export function buildManual(): Record<string, string | Uint8Array> {
  const pages = listPages().map(readPage);
  const pictures = readdirSync('docs/images').map((name) => `images/${name}`);
  return Object.fromEntries([
    ['manual.css', readFileSync('resources/manual.css')],
    ...pages.map((page) => [nameHtml(page.file), renderPage(page, pages)]),
    ...pictures.map((file) => [file, readFileSync(path.join('docs', file))]),
  ]);
}
