// Chromium as the table's own screen: it fills the display, and asks nothing.

import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../formats/errors';
import { naming, saveFile } from './files';
import type { Host } from './host';
import { profileFolder } from './kioskBrowser';

const FLAGS = [
  '--kiosk',
  '--autoplay-policy=no-user-gesture-required',
  // Half the default's round trip. At 128 frames, the delay jumps every few seconds.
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
  // The sound's parameters come from the page, even when a screen saver covers it.
  '--disable-background-timer-throttling',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
];

/** Chromium asks for all of MIDI under the second name. */
const PERMISSIONS = ['media_stream_mic', 'midi_sysex'];
const ALLOW = 1;

type Tree = Record<string, unknown>;

const isTree = (value: unknown): value is Tree =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const branch = (root: Tree, ...keys: string[]) =>
  keys.reduce((tree, key) => (isTree(tree[key]) ? tree[key] : (tree[key] = {})), root);

function readPreferences(path: string): Tree {
  const text = existsSync(path) ? naming(path, () => readFileSync(path, 'utf8')) : '{}';
  try {
    return branch({ root: JSON.parse(text) }, 'root');
  } catch {
    return {}; // Cut off by a power failure. Chromium would start afresh too.
  }
}

/** Flags could grant these only to every site. The profile grants them to the app alone. */
function prepareProfile(folder: string, origin: string): void {
  const path = join(folder, 'Default', 'Preferences');
  const preferences = readPreferences(path);
  for (const permission of PERMISSIONS) {
    const sites = branch(preferences, 'profile', 'content_settings', 'exceptions', permission);
    sites[`${origin},*`] = { setting: ALLOW };
  }
  branch(preferences, 'profile').exit_type = 'Normal';
  naming(folder, () => mkdirSync(dirname(path), { recursive: true }));
  saveFile(path, Buffer.from(JSON.stringify(preferences)));
}

/** Shows the app until `stop`. Rejects if the browser fails, so that a service manager can restart both. */
export async function runKiosk(browser: string, url: string, stop: Promise<unknown>, host: Host) {
  const profile = profileFolder(host.env, browser);
  prepareProfile(profile, new URL(url).origin);
  const args = [...FLAGS, `--user-data-dir=${profile}`, `${url}?autostart#perform`];
  const child = spawn(browser, args, { env: host.env, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  child.stderr.on('data', (text) => (log = `${log}${text}`.slice(-2000)));

  let stopping = false;
  const failure = new Promise((_, reject) => {
    const fail = (cause: string) => reject(new InputError(`The browser ${browser} ${cause}`));
    child.on('error', ({ message }) => fail(`did not start: ${message}`));
    child.on('close', (status, signal) => {
      if (stopping) return;
      if (status === 0) return host.out(`The kiosk has closed. The app is still at ${url}\n`);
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
