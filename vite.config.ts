import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { ISOLATION_HEADERS } from './src/cli/headers.ts';

export default defineConfig(({ isSsrBuild }) => ({
  plugins: [react()],
  define: isSsrBuild ? {} : { global: 'globalThis' }, // plotly.js expects Node's `global`
  server: { headers: ISOLATION_HEADERS },
  worker: { format: 'es' },
  build: isSsrBuild
    ? { outDir: 'dist/cli', target: 'node20', copyPublicDir: false }
    : { outDir: 'dist/app', target: 'es2023', assetsInlineLimit: 0, chunkSizeWarningLimit: 2000 },
  test: { include: ['src/**/*.test.ts'], testTimeout: 60_000 },
}));
