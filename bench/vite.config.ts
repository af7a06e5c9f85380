import { defineConfig } from 'vite';
import { ISOLATION_HEADERS } from '../src/cli/serve/headers.ts';

export default defineConfig({
  root: import.meta.dirname,
  logLevel: 'error',
  build: { outDir: '../build/bench', emptyOutDir: true, target: 'es2023' },
  // Isolation also gives the page a finer clock.
  preview: { host: '127.0.0.1', port: 0, headers: ISOLATION_HEADERS },
});
