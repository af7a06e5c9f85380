import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { ISOLATION_HEADERS } from './src/cli/serve/headers.ts';

/** An installed package has no others, so the Node code bundles the rest, with all that they import. */
const INSTALLED = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });

/** The command and the library. What they share goes into one more file, beside the library. */
const NODE_BUILD = {
  outDir: 'dist',
  emptyOutDir: false, // The app is there too.
  target: 'node20',
  copyPublicDir: false,
  rolldownOptions: {
    input: { 'cli/main': 'src/cli/main.ts', 'library/index': 'src/index.ts' },
    output: { chunkFileNames: 'library/[name]-[hash].js' },
  },
};

/** The process of `altar --jack`. It is built apart, or its workers would split the library into many files. */
const JACK_BUILD = {
  outDir: 'dist/jack',
  target: 'node20',
  copyPublicDir: false,
  // koffi is optional, so the build must not look for it.
  rolldownOptions: { input: { main: 'src/cli/serve/jack/process.ts' }, external: ['koffi'] },
};

const APP_BUILD = {
  outDir: 'dist/app',
  target: 'es2023',
  assetsInlineLimit: 0,
  chunkSizeWarningLimit: 2000,
  // All that the first view needs is one file. Dozens of small ones would compress worse.
  rolldownOptions: {
    output: { codeSplitting: { groups: [{ name: 'app', tags: ['$initial' as const] }] } },
  },
};

export default defineConfig(({ isSsrBuild, mode }) => ({
  plugins: [react()],
  define: isSsrBuild ? {} : { global: 'globalThis' }, // plotly.js expects Node's `global`
  server: { headers: ISOLATION_HEADERS },
  ssr: isSsrBuild ? { noExternal: true, external: INSTALLED } : {},
  worker: { format: 'es' },
  build: mode === 'jack' ? JACK_BUILD : isSsrBuild ? NODE_BUILD : APP_BUILD,
}));
