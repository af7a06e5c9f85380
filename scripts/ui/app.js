// The built app in Chromium, served by the real `altar`, and worked as a user would.

import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { ensureChromium } from '../chromium.js';
import { ROOT } from '../run.js';
import { setUp } from '../setup.js';

/** @typedef {import('@playwright/test').Page} Page */

const FLAGS = [
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
];

/** @param {(open: () => Promise<Page>, chromium: string) => Promise<void>} use gets blank pages */
export async function withApp(use) {
  setUp();
  const { chromium } = await import('@playwright/test'); // It exists only after the set-up.
  const command = [join(ROOT, 'bin/altar.js'), '--no-open', '--port', '0', '--osc-port', '0'];
  const server = spawn(process.execPath, command, { stdio: ['ignore', 'pipe', 'inherit'] });
  let browser;
  try {
    const baseURL = await new Promise((resolve, reject) => {
      server.stdout.on('data', (text) => {
        const [url] = /http:\/\/[\w.]+:\d+/.exec(text) ?? [];
        if (url) resolve(url);
      });
      server.on('exit', () => reject(new Error('altar stopped before it served the app.')));
    });
    const launched = (browser = await chromium.launch({
      executablePath: ensureChromium(),
      args: FLAGS,
    }));
    await use(async () => {
      const page = await launched.newPage({ baseURL, viewport: { width: 1280, height: 720 } });
      page.on('pageerror', (error) => console.error(error.message));
      return page;
    }, launched.version());
  } finally {
    await browser?.close();
    server.kill();
  }
}

/** @param {Page} page */
export const viewTabs = (page) => page.getByRole('tablist', { name: 'Views' }).getByRole('tab');

/** Waits until the view and its charts have loaded. @param {Page} page */
export async function loaded(page) {
  await page.waitForFunction(
    () => document.querySelector('main > *') && !document.querySelector('[aria-busy=true]'),
  );
}

/** Strikes until the output meter shows it. @param {Page} page */
export async function strike(page) {
  const heard = page.waitForFunction(
    () => Number(document.querySelector('[aria-label="Output level"]')?.ariaValueNow) > -60,
  );
  await Promise.all([heard, page.getByRole('application', { name: 'Playable plate' }).click()]);
}
