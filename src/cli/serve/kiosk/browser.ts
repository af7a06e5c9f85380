// Chromium as the table's own screen: it fills the display, and asks nothing.

import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../../formats/errors';
import { warn, type Context } from '../../context';
import { findInstalledChromium, isSnap } from './findChromium.js';
import { prepareProfile, profileFolder } from './profile';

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

/** How long the browser has to close in good order. With a frozen tab, it may never do so. */
const CLOSING_MILLISECONDS = 2000;
/** How long its last words may take to arrive. */
const LOG_MILLISECONDS = 200;

export function findBrowser(context: Context): string {
  const { env } = context;
  const path = findInstalledChromium(env);
  if (!path) {
    throw new InputError(
      '--kiosk needs Chromium or Chrome, and found neither. Install one, or set ALTAR_CHROMIUM to its path.',
    );
  }
  if (isSnap(path)) {
    const remedy = env.ALTAR_CHROMIUM ? 'set ALTAR_CHROMIUM to' : 'install';
    warn(
      context,
      `${path} is the snap of Chromium, which cannot open a touch frame. To use one, ${remedy} Chrome, or a Chromium that is not a snap.`,
    );
  }
  return path;
}

const lastWords = (log: string) =>
  log
    .replace(/^\[.*?\] /gm, '')
    .trim()
    .split('\n')
    .slice(-2)
    .join(' ');

/** Waits for `event`, but no longer than this. */
const atMost = (milliseconds: number, event: Promise<unknown>) =>
  Promise.race([event, sleep(milliseconds, undefined, { ref: false })]);

export function launchBrowser(path: string, url: string, env: NodeJS.ProcessEnv) {
  const profile = profileFolder(env, path);
  prepareProfile(profile, new URL(url).origin);
  const args = [...FLAGS, `--user-data-dir=${profile}`, `${url}?autostart#perform`];
  // In a process group of its own, it can be ended whole: behind a wrapper script, and with a frozen tab.
  const grouped = process.platform !== 'win32';
  const child = spawn(path, args, { env, detached: grouped, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  child.stderr.on('data', (text) => (log = `${log}${text}`.slice(-2000)));
  // This comes when its helper processes have ended too, for they share its stderr.
  const closed = new Promise((resolve) => child.on('close', resolve));

  /** Resolves with what went wrong, or with nothing if someone has closed the browser. */
  const ended = new Promise<string | undefined>((resolve) => {
    child.on('error', ({ message }) => resolve(`The browser ${path} did not start: ${message}`));
    child.on('exit', async (status, signal) => {
      if (status === 0) return resolve(undefined);
      await atMost(LOG_MILLISECONDS, closed);
      resolve(
        `The browser ${path} stopped with ${signal ?? `status ${status}`}. ${lastWords(log)}`,
      );
    });
  });

  function signalAll(signal: NodeJS.Signals): void {
    try {
      if (grouped && child.pid) process.kill(-child.pid, signal);
      else child.kill(signal);
    } catch {
      // They have all ended.
    }
  }

  async function close(): Promise<void> {
    child.kill();
    await atMost(CLOSING_MILLISECONDS, closed);
    signalAll('SIGKILL');
    await atMost(CLOSING_MILLISECONDS, closed);
    child.stderr.destroy();
  }

  return { ended, close, release: () => child.stderr.destroy() };
}
