import { defineConfig } from 'vite';

/** Nearly every command needs these. Node loads them much faster as one file than as fifty. */
const ANALYSIS =
  /[\\/]core[\\/](model|signal|spindles|text|channels|scoring|review|staging|method|measures|formats[\\/](edf|reading))[\\/]/;

// The command line and the library. All but SQLite is bundled, so that they start quickly and install small.
export default defineConfig({
  ssr: { noExternal: true, external: ['better-sqlite3'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'out/cli',
    rolldownOptions: {
      input: {
        spindlescope: 'main/cli/spindlescope.ts',
        index: 'core/index.ts',
        thread: 'main/studies/detect/thread.ts',
        'report-thread': 'main/studies/report/report-thread.ts',
      },
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        comments: { legal: true, annotation: false, jsdoc: false },
        codeSplitting: { groups: [{ name: 'analysis', test: ANALYSIS }] },
      },
    },
  },
});
