// Builds bench/ as the app is built, and opens it in Chromium.

import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureChromium } from './chromium.js';
import { hasScsynth, runKlank } from './klank.js';
import { ROOT } from './run.js';
import { setUp } from './setup.js';

/** @typedef {import('../bench/measure').Figure} Figure */

export function benchArguments() {
  const { values, positionals } = parseArgs({
    options: { json: { type: 'boolean' } },
    allowPositionals: true,
  });
  // npm keeps `--json` for itself unless `--` comes first.
  return { json: values.json || process.env.npm_config_json === 'true', names: positionals };
}

/** @param {Figure} figure */
const isMet = ({ value, atLeast = -Infinity, atMost = Infinity }) =>
  value >= atLeast && value <= atMost;

/** @param {Figure} figure */
export function line(figure) {
  const { name, value, unit, atLeast, atMost } = figure;
  const bounds = Object.entries({ '≥': atLeast, '≤': atMost })
    .flatMap(([sign, bound]) => (bound === undefined ? [] : `${sign} ${bound}`))
    .join(', ');
  const verdict = bounds && `  (target ${bounds}: ${isMet(figure) ? 'met' : 'MISSED'})`;
  return `  ${name.padEnd(34)}${value.toFixed(3).padStart(8)} ${unit}${verdict}`;
}

/**
 * Returns whether all targets are met. If not, says which, and makes the process fail.
 * @param {Figure[]} figures
 */
export function judge(figures) {
  const missed = figures.filter((figure) => !isMet(figure));
  if (missed.length === 0) return true;
  console.error(`altar: Targets missed: ${missed.map(({ name }) => name).join('; ')}.`);
  process.exitCode = 1;
  return false;
}

/**
 * @param {(page: import('@playwright/test').Page, machine: { cpu: string, chromium: string }) => Promise<void>} use
 */
export async function withBenchPage(use) {
  setUp();
  const executablePath = ensureChromium();
  // These exist only after the set-up.
  const { build, preview } = await import('vite');
  const { chromium } = await import('@playwright/test');

  const config = { configFile: join(ROOT, 'bench/vite.config.ts') };
  await build(config);
  const browser = await chromium.launch({ executablePath });
  let server;
  try {
    server = await preview(config);
    const page = await browser.newPage();
    page.on('pageerror', (error) => console.error(error.message));
    if (hasScsynth()) await page.exposeFunction('runKlank', runKlank);
    await page.goto(String(server.resolvedUrls?.local[0]));
    await page.waitForFunction(() => 'benchmarks' in window);
    await use(page, { cpu: cpus()[0]?.model, chromium: browser.version() });
  } finally {
    await browser.close();
    await server?.close();
  }
}
