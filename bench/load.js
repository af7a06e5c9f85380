// Lets a runner use the project's TypeScript in Node.

import { join } from 'node:path';

/**
 * Call after `setUp`, because Vite exists only then. The caller states the module's type.
 * @param {string} file From this folder.
 * @returns {Promise<unknown>}
 */
export async function load(file) {
  const { runnerImport } = await import('vite');
  return (await runnerImport(join(import.meta.dirname, file))).module;
}
