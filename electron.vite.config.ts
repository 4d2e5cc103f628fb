import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { buildManual } from './resources/scripts/manual.ts';

/** electron-vite declares `require` in every chunk that calls it, which clashes with fflate's own declaration. */
const renameFflateRequire: Plugin = {
  name: 'rename-fflate-require',
  transform: { filter: { id: /fflate.esm/ }, handler: (code) => code.replace(/(?<=var |= )require\b/g, 'loadModule') },
};

/** It lies beside the main process, since "npm run dev" builds that and only serves the window. */
const emitManual: Plugin = {
  name: 'emit-manual',
  generateBundle() {
    for (const [file, source] of Object.entries(buildManual())) {
      this.emitFile({ type: 'asset', fileName: `manual/${file}`, source });
    }
  },
};

export default defineConfig(({ command }) => ({
  main: {
    define: { IS_DEVELOPMENT_BUILD: String(command === 'serve') },
    plugins: [renameFflateRequire, emitManual],
    build: {
      target: 'node20',
      rolldownOptions: {
        input: {
          index: 'main/app/index.ts',
          utility: 'main/app/utility.ts',
          thread: 'main/studies/detect/thread.ts',
          'report-thread': 'main/studies/report/report-thread.ts',
        },
        // Flat, so that any chunk finds the other entries beside itself.
        output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
      },
    },
  },
  preload: {
    build: {
      target: 'node20',
      // A sandboxed preload script cannot be an ES module.
      rolldownOptions: { input: { index: 'main/app/preload.ts' }, output: { format: 'cjs' } },
    },
  },
  renderer: {
    root: 'renderer',
    plugins: [svelte({ configFile: false })],
    build: { target: 'chrome130', assetsInlineLimit: 0, rolldownOptions: { input: 'renderer/index.html' } },
  },
}));
