import { spawnSync } from 'node:child_process';
import { findOnPath } from '../src/cli/serve/kiosk/findChromium.js';
import { run } from './run.js';

export const hasApt = () => findOnPath('apt-get') !== undefined;

/** What to put before a command to run it as root, if that needs no password. */
function asRoot() {
  if (process.getuid?.() === 0) return [];
  if (spawnSync('sudo', ['-n', 'true']).status === 0) return ['sudo', '-n'];
}

/**
 * Installs system packages where that takes no questions, and says whether it did.
 * @param {string[]} packages
 */
export function aptInstall(packages) {
  const prefix = hasApt() && asRoot();
  if (!prefix) return false;
  const [command, ...args] = [...prefix, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  /** @param {string[]} words */
  const apt = (...words) => {
    try {
      run(command, [...args, ...words]);
      return true;
    } catch {
      return false;
    }
  };
  console.error(`Installing ${packages.join(', ')} with apt-get…`);
  // One unreachable source fails the update, though the packages may be in another.
  apt('update');
  return apt('install', '-y', '--no-install-recommends', '--no-remove', ...packages);
}
