import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig, type TestProjectConfiguration } from 'vitest/config';

/** For tests that start whole applications or installations, which would starve each other. */
function oneAtATime(name: string, minutes: number): TestProjectConfiguration {
  return {
    test: {
      name,
      include: [`test/${name}/**/*.test.ts`],
      fileParallelism: false,
      testTimeout: minutes * 60_000,
      hookTimeout: minutes * 60_000,
      expect: { poll: { timeout: 30_000 } },
    },
  };
}

export default defineConfig({
  test: {
    // It misses the code that tests run in another process, such as the command and the window.
    coverage: {
      include: ['{core,main,renderer}/**/*.ts'],
      exclude: ['**/assembly/**', '**/*.generated.ts'],
      reporter: ['text-summary', 'html'],
    },
    projects: [
      {
        // Compiled for a server, a derived value is worked out anew at each use, which the window never does.
        plugins: [svelte({ configFile: false, dynamicCompileOptions: () => ({ generate: 'client' }) })],
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/{e2e,install}/**'],
          setupFiles: ['test/support/seed-properties.ts'],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      oneAtATime('e2e', 5),
      oneAtATime('install', 15),
    ],
  },
});
