import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** Data flows one way, so each folder may import only from the folders listed for it. */
const MAY_IMPORT = {
  dsp: [],
  formats: ['dsp'],
  plate: ['dsp'],
  scene: ['plate', 'dsp', 'formats'],
  rig: ['plate', 'dsp', 'formats'],
  study: ['plate', 'scene', 'dsp', 'formats'],
  engine: ['plate', 'scene', 'rig', 'dsp', 'formats'],
  fit: ['plate', 'scene', 'dsp', 'formats'],
  inputs: ['plate', 'scene', 'rig', 'dsp', 'formats'],
  audio: ['fit', 'plate', 'scene', 'rig', 'engine', 'formats', 'dsp'],
  state: ['fit', 'plate', 'scene', 'rig', 'engine', 'formats', 'dsp', 'audio', 'inputs', 'study'],
  ui: [
    'fit',
    'plate',
    'scene',
    'rig',
    'engine',
    'formats',
    'dsp',
    'audio',
    'inputs',
    'state',
    'study',
  ],
  cli: ['fit', 'plate', 'scene', 'rig', 'engine', 'formats', 'dsp', 'inputs'],
};

/** These run in the page, in workers and in Node, so they use the globals of none. */
const PORTABLE = ['fit', 'dsp', 'formats', 'plate', 'scene', 'rig', 'engine', 'study'];

const layering = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const barred = Object.keys(MAY_IMPORT).filter((f) => f !== folder && !allowed.includes(f));
  const portable = PORTABLE.includes(folder);
  const patterns = [
    {
      regex: `^(\\.\\./)+(${barred.join('|')})/`,
      message: `src/${folder} may import only from: ${allowed.join(', ') || 'itself'}.`,
    },
  ];
  if (portable) {
    patterns.push({
      regex: '^(node:|react|zustand|three|plotly)',
      message: `src/${folder} must run in any host.`,
    });
  }
  const globals = ['window', 'document', 'navigator', 'localStorage', 'AudioContext', 'process'];
  return {
    files: [`src/${folder}/**`],
    ignores: ['**/*.test.ts'],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': ['error', ...(portable ? globals : [])],
    },
  };
});

export default defineConfig(
  { ignores: ['build', 'dist', 'test-results'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    rules: {
      eqeqeq: 'error',
      'no-undef': 'off', // The type checker knows the globals better.
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
    },
  },
  { files: ['src/ui/**'], ...reactHooks.configs.flat.recommended },
  // AssemblyScript compares with `==`.
  { files: ['wasm/**'], rules: { eqeqeq: 'off' } },
  layering,
);
