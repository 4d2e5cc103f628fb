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
