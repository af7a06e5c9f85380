import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { defineConfig } from 'vitest/config';
import { plainImports } from './scripts/plainImports.js';

const ALL = 'src/**/*.test.ts';

/** These start first, so that no core is left to finish one alone. */
const LONG = ['src/library/package.test.ts', 'src/fit/**/*.test.ts', 'src/plate/*/*.test.ts'];

/** The tests that replace globals, clocks or methods, which no other test may meet. */
const MOCKING = readdirSync(join(import.meta.dirname, 'src'), { recursive: true, encoding: 'utf8' })
  .map((name) => `src/${name.replaceAll(sep, '/')}`)
  .filter((file) => file.endsWith('.test.ts'))
  .filter((file) =>
    /\bvi\b|testing\/devices/.test(readFileSync(join(import.meta.dirname, file), 'utf8')),
  );

const project = (test: object) => ({
  extends: './vite.config.ts',
  plugins: [plainImports()],
  test: { testTimeout: 60_000, ...test },
});

export default defineConfig({
  test: {
    // They run in the order of their names.
    projects: [
      project({ name: 'apart', include: [...LONG, ...MOCKING] }),
      // No module has state of its own, so one process can load each once, for many tests.
      project({ name: 'shared', include: [ALL], exclude: [...LONG, ...MOCKING], isolate: false }),
    ],
  },
});
