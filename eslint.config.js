import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { importRules, PURE } from './scripts/importRules.js';

const TESTS = ['**/*.test.ts', 'src/testing/**'];

const HOSTS_ONLY = [
  'AudioContext',
  'OfflineAudioContext',
  'AudioWorkletNode',
  'SharedArrayBuffer',
  'Atomics',
].map((name) => ({ name, message: 'Only src/host may use this. Use the Host interface.' }));
const NOT_PURE = ['window', 'document', 'navigator', 'localStorage', 'process'];

export default defineConfig(
  { ignores: ['build', 'dist', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    plugins: { imports: importRules },
    rules: {
      eqeqeq: 'error',
      'no-undef': 'off', // The type checker knows the globals better.
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      'imports/layers': 'error',
      'imports/no-cycle': 'error',
    },
  },
  {
    files: ['src/{app,core,features,ui}/**'],
    ignores: TESTS,
    ...reactHooks.configs.flat.recommended,
  },
  // AssemblyScript compares with `==`.
  { files: ['wasm/**'], rules: { eqeqeq: 'off' } },
  {
    files: ['src/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            ':matches(Program, ExportNamedDeclaration) > VariableDeclaration[kind!="const"]',
          message: 'This is a hidden singleton. Put it in what the core or the feature creates.',
        },
      ],
    },
  },
  {
    files: ['src/**'],
    ignores: [...TESTS, 'src/host/**'],
    rules: { 'no-restricted-globals': ['error', ...HOSTS_ONLY] },
  },
  {
    files: PURE.map((folder) => `src/${folder}/**`),
    ignores: TESTS,
    rules: {
      'no-restricted-globals': ['error', ...HOSTS_ONLY, ...NOT_PURE],
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^(node:|react|zustand|three|plotly)',
              message: 'This folder must run anywhere.',
            },
          ],
        },
      ],
    },
  },
);
