// Running other programs, in the same way on Linux, macOS and Windows.

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** @typedef {import('node:child_process').SpawnSyncOptions} Options */

/**
 * Runs in the project's root, and throws if the program fails. Its output goes to stderr, which
 * leaves stdout to results such as JSON.
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 */
export function run(command, args, options) {
  const { error, status } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: ['inherit', 2, 2],
    ...options,
  });
  if (error || status !== 0) {
    throw new Error(
      `"${[command, ...args].join(' ')}" failed${error ? `: ${error.message}` : '.'}`,
    );
  }
}

/**
 * @param {string[]} args Plain words: on Windows, npm is a batch file and needs a shell.
 * @param {Options} [options]
 */
export function npm(args, options) {
  if (process.platform === 'win32') run(`npm ${args.join(' ')}`, [], { shell: true, ...options });
  else run('npm', args, options);
}

/** @param {number} pid Of a process that leads a session. */
function lowerPriority(pid) {
  const { PRIORITY_LOW } = constants.priority;
  try {
    setPriority(pid, PRIORITY_LOW);
    // Linux may share the processor among sessions first, and every browser has its own.
    writeFileSync(`/proc/${pid}/autogroup`, String(PRIORITY_LOW));
  } catch {
    // This system has no such groups.
  }
}

/**
 * Runs a shell command in the processor time that other work leaves over.
 * @param {string} command
 * @returns {Promise<Error | undefined>} Its failure, with all that it printed.
 */
export async function inSpareTime(command) {
  const detached = process.platform === 'linux';
  const child = spawn(command, { cwd: ROOT, shell: true, detached, stdio: 'pipe' });
  if (child.pid) lowerPriority(child.pid);
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (printed += text));
  const [status] = await once(child, 'close');
  return status === 0 ? undefined : new Error(`"${command}" failed.\n${printed}`);
}

/**
 * Runs a command of an installed package.
 * @param {string} packageName
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 */
export function runTool(packageName, command, args, options) {
  const folder = join(ROOT, 'node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  run(process.execPath, [join(folder, bin[command]), ...args], options);
}

/**
 * Runs a script's work, and reports a failure as one line.
 * @param {() => unknown} work
 */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    console.error(`altar: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
