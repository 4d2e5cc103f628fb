import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';
import { oneWayImports } from './resources/scripts/lint-imports.js';

/** Lowest first: each imports only from those before it. */
const LAYERS = {
  core: `version.ts scratch.ts random.ts wasm.ts model text plot signal channels oscillation simulation scoring spindles
    staging formats patients intake method review calibration measures report contract library index.ts`.split(/\s+/),
  main: 'storage workers studies cli app'.split(' '),
  renderer:
    `design base study navigation queue keeping settings detect import review calibration scorers comparison report studies
    patients cohort welcome shell main.ts`.split(/\s+/),
};

const platform = {
  regex: `^(node:.*|electron|better-sqlite3|${builtinModules.join('|')})$`,
  message: 'Only main/ touches Node, Electron and SQLite.',
};
const room = (name) => ({ regex: `^(\\.\\./)+${name}/`, message: 'Imports point from renderer/ and main/ to core/.' });
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  globalIgnores(['out', 'dist', 'demo', 'coverage', '**/*.generated.ts']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  {
    files: ['{core,main,renderer}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['{core,main,renderer}/**/*.{ts,svelte}'],
    plugins: { layout: { rules: { 'one-way-imports': oneWayImports(LAYERS) } } },
    rules: {
      'layout/one-way-imports': 'error',
      'no-duplicate-imports': 'error',
      'no-restricted-syntax': [
        'error',
        { selector: 'FunctionDeclaration[id.name=/Of$/]', message: 'Say whether it finds, computes or writes.' },
      ],
    },
  },
  {
    files: ['core/**'],
    rules: {
      ...forbid(platform, room('main'), room('renderer')),
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'fetch', 'console'],
    },
  },
  { files: ['main/**'], rules: forbid(room('renderer')) },
  { files: ['renderer/**'], languageOptions: { globals: globals.browser }, rules: forbid(platform, room('main')) },
  { files: ['**/*.svelte', '**/*.svelte.ts'], languageOptions: { parserOptions: { parser: ts.parser } } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
