// The linter's rules on who may import whom. They count type-only and dynamic imports too, which the
// usual plugins leave out of cycles.

import { existsSync, readFileSync, statSync } from 'node:fs';
import { posix, relative, sep } from 'node:path';
import ts from 'typescript';
import { ROOT } from './run.js';

const BASE = ['dsp', 'geometry', 'formats', 'plate'];
/** These run in the page, in workers and in Node. */
export const PURE = [...BASE, 'scene', 'rig', 'engine', 'fit', 'study', 'inputs'];
const PAGE = [...PURE, 'runtime', 'host', 'core'];

/**
 * The folders of src/, and what each may import from.
 * @type {Record<string, string[]>}
 */
const MAY_IMPORT = {
  dsp: [],
  geometry: ['dsp'],
  formats: ['dsp', 'geometry'],
  plate: ['dsp', 'geometry', 'formats'],
  scene: BASE,
  rig: BASE,
  study: [...BASE, 'scene'],
  fit: [...BASE, 'scene'],
  engine: [...BASE, 'scene', 'rig'],
  inputs: [...BASE, 'scene', 'rig'],
  runtime: ['formats'],
  host: [...PURE, 'runtime'],
  core: PAGE,
  ui: PAGE,
  features: [...PAGE, 'ui'],
  app: [...PAGE, 'ui', 'features'],
  library: [...PURE, 'host'],
  cli: [...PURE, 'runtime', 'host', 'library', 'index.ts'],
};

/** The engine itself, shared memory and Web Audio. The rest of src/ goes through `Host`. */
const BEHIND_THE_HOST =
  /^src\/(engine\/(engine|virtualTable)|host\/(link|tape|pathCopy|audioThread|(live|browser|jack\/page)\/.*))\.ts$/;

/** Each device counts as a feature, which only the files of src/features/devices itself may import. */
const featureOf = (/** @type {string} */ file) =>
  /^src\/features\/(devices\/\w+\/|\w+\/)/.exec(file)?.[1];

/** @param {string} from @param {string} to */
function layerProblem(from, to) {
  const [folder, target] = [from, to].map((file) => /^src\/([^/]+)/.exec(file)?.[1] ?? '');
  if (!(folder in MAY_IMPORT) || !target || from.endsWith('.test.ts')) return;
  if (folder !== target && !MAY_IMPORT[folder].includes(target)) {
    return `src/${folder} may not import from src/${target}.`;
  }
  if (BEHIND_THE_HOST.test(to) && folder !== 'host' && folder !== 'engine') {
    return 'Only a host may import this. Use the Host interface.';
  }
  const [feature, other] = [from, to].map(featureOf);
  if (feature && other && !other.startsWith(feature)) {
    return 'Features never import each other. Move what both need to src/core or src/ui.';
  }
}

/** The project's files that a text imports, with the place of each import. */
const importsIn = (/** @type {string} */ file, /** @type {string} */ text) =>
  ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const path = posix.join(posix.dirname(file), fileName);
    const target = ['', '.ts', '.tsx', '/index.ts', '/index.tsx']
      .map((ending) => path + ending)
      .find((name) => existsSync(ROOT + name) && statSync(ROOT + name).isFile());
    return fileName.startsWith('.') && target ? [{ target, pos }] : [];
  });

/** @type {Map<string, { changed: number, targets: string[] }>} */
const known = new Map();

/** @param {string} file */
function targetsOf(file) {
  const changed = statSync(ROOT + file).mtimeMs;
  if (known.get(file)?.changed !== changed) {
    const targets = importsIn(file, readFileSync(ROOT + file, 'utf8')).map(({ target }) => target);
    known.set(file, { changed, targets });
  }
  return known.get(file)?.targets ?? [];
}

/** The shortest chain of imports that leads from `start` to `goal`, if there is one. */
function chainBetween(/** @type {string} */ start, /** @type {string} */ goal) {
  const chains = new Map([[start, [start]]]);
  for (const [file, chain] of chains) {
    if (file === goal) return chain;
    for (const next of targetsOf(file)) if (!chains.has(next)) chains.set(next, [...chain, next]);
  }
}

/** @param {string} from @param {string} to */
function cycleProblem(from, to) {
  const chain = chainBetween(to, from);
  return chain && `Import cycle: ${[from, ...chain].join(' → ')}`;
}

/**
 * @param {(from: string, to: string) => string | undefined} problemOf
 * @returns {import('eslint').Rule.RuleModule}
 */
const rule = (problemOf) => ({
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const file = relative(ROOT, filename).replaceAll(sep, '/');
      for (const { target, pos } of importsIn(file, sourceCode.text)) {
        const message = problemOf(file, target);
        if (message) report({ message, loc: sourceCode.getLocFromIndex(pos) });
      }
    },
  }),
});

export const importRules = {
  rules: { layers: rule(layerProblem), 'no-cycle': rule(cycleProblem) },
};
