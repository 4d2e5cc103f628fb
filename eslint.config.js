import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const platform = {
  regex: `^(node:.*|electron|better-sqlite3|${builtinModules.join('|')})$`,
  message: 'Only main/ touches Node, Electron and SQLite.',
};
const room = (name) => ({ regex: `^(\\.\\./)+${name}/`, message: 'Imports point from renderer/ and main/ to core/.' });
const forbid = (...patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

export default defineConfig(
  globalIgnores(['out', 'dist', 'demo', '**/*.generated.ts']),
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  {
    files: ['{core,main,renderer}/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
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
