import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import manifest from './package.json' with { type: 'json' };
import { ISOLATION_HEADERS } from './src/cli/headers.ts';

export default defineConfig(({ isSsrBuild }) => ({
  plugins: [react()],
  define: isSsrBuild ? {} : { global: 'globalThis' }, // plotly.js expects Node's `global`
  server: { headers: ISOLATION_HEADERS },
  // An installed command has no dev dependencies, so it carries those that it shares with the app.
  ssr: isSsrBuild ? { noExternal: Object.keys(manifest.devDependencies) } : {},
  worker: { format: 'es' },
  build: isSsrBuild
    ? { outDir: 'dist/cli', target: 'node20', copyPublicDir: false }
    : { outDir: 'dist/app', target: 'es2023', assetsInlineLimit: 0, chunkSizeWarningLimit: 2000 },
  test: { include: ['src/**/*.test.ts'], testTimeout: 60_000 },
}));
