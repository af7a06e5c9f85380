// Chromium as the table's own screen: it fills the display, and asks nothing.

import { spawn } from 'node:child_process';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { isRecord } from '../../../formats/document';
import { InputError } from '../../../formats/errors';
import type { Context } from '../../context';
import { textOf, writeText } from '../../files';
import { findInstalledChromium } from './findChromium.js';

const FLAGS = [
  '--kiosk',
  '--autoplay-policy=no-user-gesture-required',
  // Halves the delay from input to output. With only 128 frames, that delay jumps every few seconds.
  '--audio-buffer-size=256',
  '--no-first-run',
  '--no-default-browser-check',
  '--noerrdialogs',
  '--hide-crash-restore-bubble',
  '--password-store=basic',
  '--disable-background-networking',
  '--disable-component-update',
  // Hands on the table must not zoom or leave the page.
  '--disable-pinch',
  '--disable-features=Translate,OverscrollHistoryNavigation',
  // The page steers the sound, so it must not be slowed down when a screen saver covers it.
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
];

/** The microphone and MIDI. Chromium files all use of MIDI under `midi_sysex`. */
const PERMISSIONS = ['media_stream_mic', 'midi_sysex'];
const ALLOW = 1;

type Tree = Record<string, unknown>;

/** Walks down the keys, and makes the objects that are missing on the way. */
const branch = (root: Tree, ...keys: string[]) =>
  keys.reduce((tree, key) => (isRecord(tree[key]) ? tree[key] : (tree[key] = {})), root);

function readPreferences(path: string): Tree {
  const text = textOf(path) ?? '{}';
  try {
    return branch({ root: JSON.parse(text) }, 'root');
  } catch {
    return {}; // A power failure may have cut the file off. Chromium would start afresh too.
  }
}

/** Grants the permissions to the app alone. Chromium's flags would grant them to every site. */
function prepareProfile(folder: string, origin: string): void {
  const path = join(folder, 'Default', 'Preferences');
  const preferences = readPreferences(path);
  for (const permission of PERMISSIONS) {
    const sites = branch(preferences, 'profile', 'content_settings', 'exceptions', permission);
    sites[`${origin},*`] = { setting: ALLOW };
  }
  branch(preferences, 'profile').exit_type = 'Normal';
  writeText(path, JSON.stringify(preferences));
}

function profileFolder(env: NodeJS.ProcessEnv, browser: string): string {
  const home = env.HOME || homedir();
  // A snap may not write to hidden folders.
  if (browser.startsWith('/snap/')) return join(home, 'snap/chromium/common/altar-kiosk');
  return join(env.XDG_DATA_HOME || env.LOCALAPPDATA || join(home, '.local/share'), 'altar-kiosk');
}

export function findBrowser(env: NodeJS.ProcessEnv): string {
  const path = findInstalledChromium(env);
  if (path) return path;
  throw new InputError(
    '--kiosk needs Chromium or Chrome, and found neither. Install one, or set ALTAR_CHROMIUM to its path.',
  );
}

/** Shows the app until `stop`. Rejects if the browser fails, so that a service manager can restart both. */
export async function runKiosk(
  browser: string,
  url: string,
  stop: Promise<unknown>,
  context: Context,
) {
  const profile = profileFolder(context.env, browser);
  prepareProfile(profile, new URL(url).origin);
  const args = [...FLAGS, `--user-data-dir=${profile}`, `${url}?autostart#perform`];
  const child = spawn(browser, args, { env: context.env, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  child.stderr.on('data', (text) => (log = `${log}${text}`.slice(-2000)));

  let stopping = false;
  const failure = new Promise((_, reject) => {
    const fail = (cause: string) => reject(new InputError(`The browser ${browser} ${cause}`));
    child.on('error', ({ message }) => fail(`did not start: ${message}`));
    child.on('close', (status, signal) => {
      if (stopping) return;
      if (status === 0) return context.out(`The kiosk has closed. The app is still at ${url}\n`);
      const lastWords = log
        .replace(/^\[.*?\] /gm, '')
        .trim()
        .split('\n')
        .slice(-2)
        .join(' ');
      fail(`stopped with ${signal ?? `status ${status}`}. ${lastWords}`);
    });
  });
  try {
    await Promise.race([stop, failure]);
  } finally {
    stopping = true;
    child.kill();
    child.stderr.destroy();
  }
}
