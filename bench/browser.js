// Opens Chromium for a runner: on the page of benchmarks, or on the app as the real `altar` serves it.
// Packages are imported late, because in a fresh clone they exist only after `setUp`.

import { spawn } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { ensureChromium } from '../scripts/chromium.js';
import { ROOT } from '../scripts/run.js';
import { setUp } from '../scripts/setup.js';
import { renderMemory, runKlank, runRender, runScenes, runScsynth } from './banks/programs.js';
import { hasScsynth } from './banks/scsynth.js';

/** @typedef {{ cpu: string, chromium: string }} Machine */

/**
 * @template T
 * @param {string[]} args Chromium's flags.
 * @param {(browser: import('@playwright/test').Browser, machine: Machine) => Promise<T>} use
 */
export async function withChromium(args, use) {
  await setUp();
  const { chromium } = await import('@playwright/test');
  const browser = await chromium.launch({ executablePath: ensureChromium(), args });
  try {
    return await use(browser, { cpu: cpus()[0]?.model, chromium: browser.version() });
  } finally {
    await browser.close();
  }
}

/**
 * Builds bench/ as the app is built, and opens it.
 * @param {(page: import('@playwright/test').Page, machine: Machine) => Promise<void>} use
 */
export const withBenchPage = (use) =>
  withChromium([], async (browser, machine) => {
    const { build, preview } = await import('vite');
    const config = { configFile: join(ROOT, 'bench/vite.config.ts') };
    await build(config);
    const server = await preview(config);
    try {
      const page = await browser.newPage();
      page.on('pageerror', (error) => console.error(error.message));
      const programs = {
        renderMemory,
        runRender,
        runScenes,
        ...(hasScsynth() && { runKlank, runScsynth }),
      };
      for (const [name, run] of Object.entries(programs)) await page.exposeFunction(name, run);
      await page.goto(String(server.resolvedUrls?.local[0]));
      await page.waitForFunction(() => 'benchmarks' in window);
      await use(page, machine);
    } finally {
      await server.close();
    }
  });

/**
 * Runs `altar serve` on free ports.
 * @template T
 * @param {string[]} args More of its arguments.
 * @param {(url: string, oscPort: number) => Promise<T>} use
 */
export async function withServer(args, use) {
  const command = [join(ROOT, 'bin/altar.js'), '--no-open', '--port', '0', '--osc-port', '0'];
  const server = spawn(process.execPath, [...command, ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const [, url, oscPort] = await new Promise((resolve, reject) => {
      let printed = '';
      server.stdout.on('data', (text) => {
        const match = /(http:\S+)[^]*UDP port (\d+)/.exec((printed += text));
        if (match) resolve(match);
      });
      server.on('exit', () => reject(new Error('altar stopped before it served the app.')));
    });
    return await use(url, Number(oscPort));
  } finally {
    server.kill();
  }
}
