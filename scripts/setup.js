// Installing and building. Each is skipped while what it was made from is unchanged.

import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { npm, ROOT, run, runTool } from './run.js';

const SOURCES = [
  'index.html',
  'package.json',
  'package-lock.json',
  'public',
  'scripts/buildWasm.js',
  'scripts/declarations.js',
  'scripts/setup.js',
  'src',
  'tsconfig.json',
  'vite.config.ts',
  'wasm',
  'worklets',
];
const PRODUCTS = [
  'build/engine.wasm',
  'build/solver.js',
  'dist/app/index.html',
  'dist/cli/main.js',
  'dist/jack/main.js',
  'dist/library/index.js',
  'dist/library/types/src/index.d.ts',
];
const STAMP = 'build/sources.sha256';

/**
 * @param {string} path From the root.
 * @returns {string[]}
 */
function filesIn(path) {
  const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  const names = readdirSync(join(ROOT, path)).sort();
  return names.flatMap((name) => filesIn(`${path}/${name}`));
}

/** @param {string[]} paths */
function hashOf(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesIn).filter((name) => !name.endsWith('.test.ts'))) {
    hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
  }
  return hash.digest('hex');
}

/** Whether every package of the lock is there in its version, whoever installed it. */
function matchesLock() {
  /** @type {(file: string) => Record<string, { version?: string, optional?: boolean }>} */
  const packagesOf = (file) => JSON.parse(readFileSync(join(ROOT, file), 'utf8')).packages;
  // npm writes this record when an installation is complete.
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(join(ROOT, record))) return false;
  const installed = packagesOf(record);
  return Object.entries(packagesOf('package-lock.json')).every(([path, { version, optional }]) =>
    path in installed ? installed[path].version === version : path === '' || optional,
  );
}

function install() {
  if (matchesLock()) return;
  console.error('Installing packages…');
  // The build tools are dev dependencies, which NODE_ENV=production would leave out. No package
  // needs its install script, and our own `prepare` would start a second build.
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  // Under `npm install --global` or `npm pack --dry-run`, those settings would be inherited.
  npm(['ci', ...flags, '--no-global', '--no-dry-run']);
}

async function build() {
  const stamp = join(ROOT, STAMP);
  const hash = hashOf(SOURCES);
  const complete = [STAMP, ...PRODUCTS].every((file) => existsSync(join(ROOT, file)));
  if (complete && readFileSync(stamp, 'utf8') === hash) return;
  // An interrupted build must not pass for a finished one.
  rmSync(stamp, { force: true });

  console.error('Building…');
  for (const old of ['dist/cli', 'dist/library']) {
    rmSync(join(ROOT, old), { recursive: true, force: true });
  }
  // The library's types need nothing else, so they are written while the rest is built.
  const script = join(ROOT, 'scripts/declarations.js');
  const types = once(spawn(process.execPath, [script], { stdio: ['ignore', 2, 2] }), 'exit');
  // Any other NODE_ENV would bundle React's slow development build.
  const options = { env: { ...process.env, NODE_ENV: 'production' } };
  const vite = ['build', '--logLevel', 'warn'];
  run(process.execPath, ['scripts/buildWasm.js']);
  runTool('vite', 'vite', vite, options);
  runTool('vite', 'vite', [...vite, '--ssr'], options);
  runTool('vite', 'vite', [...vite, '--ssr', '--mode', 'jack'], options);
  const [status] = await types;
  if (status !== 0) throw new Error('The library’s types could not be written.');
  writeFileSync(stamp, hash);
}

export async function setUp() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    throw new Error(`Node.js 20.19 or later is needed, and this is ${process.versions.node}.`);
  }
  install();
  await build();
}
