// The script that must arrive before a click on the plate is heard.

import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT } from '../../scripts/run.js';
import { loaded, strike } from './app.js';

const APP = join(ROOT, 'dist/app');
const MOST_KILOBYTES = 500;

/** @param {Set<string>} files */
const kilobytes = (files) =>
  [...files].reduce(
    (sum, file) => sum + gzipSync(readFileSync(join(APP, 'assets', file))).length / 1000,
    0,
  );

/**
 * Chunks that load lazily are held back until the strike has sounded, which proves that it does not
 * need them. The rest counts: the page's own script, workers, the worklet and WebAssembly.
 * @param {import('@playwright/test').Page} page
 */
export async function* downloading(page) {
  const html = readFileSync(join(APP, 'index.html'), 'utf8');
  // Playwright does not see a worklet's request.
  const files = new Set(readdirSync(join(APP, 'assets')).filter((f) => f.startsWith('processor-')));
  let release = () => {};
  const struck = new Promise((resolve) => (release = () => resolve(undefined)));
  await page.context().route(/\/assets\/.*\.(js|wasm)$/, async (route) => {
    const file = basename(route.request().url());
    if (!html.includes(file) && !/\.worker-|\.wasm$/.test(file)) await struck;
    files.add(file);
    await route.continue();
  });
  await page.goto('/');
  await strike(page);
  const value = kilobytes(files);
  yield { name: 'Before the first strike', value, unit: 'kB gzipped', atMost: MOST_KILOBYTES };
  release();
  await loaded(page);
  yield { name: 'With the chart, which follows', value: kilobytes(files), unit: 'kB gzipped' };
}
