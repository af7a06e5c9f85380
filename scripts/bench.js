// npm run bench [-- [NAME…] [--json]]: builds bench/ as the app is built, and runs it in Chromium.

import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureChromium } from './chromium.js';
import { main, ROOT } from './run.js';
import { setUp } from './setup.js';

/** @typedef {import('../bench/measure').Figure} Figure */

/** @param {Figure} figure */
const isMet = ({ value, atLeast = -Infinity, atMost = Infinity }) =>
  value >= atLeast && value <= atMost;

/** @param {Figure} figure */
function line(figure) {
  const { name, value, unit, atLeast, atMost } = figure;
  const bounds = Object.entries({ '≥': atLeast, '≤': atMost })
    .flatMap(([sign, bound]) => (bound === undefined ? [] : `${sign} ${bound}`))
    .join(', ');
  const verdict = bounds && `  (target ${bounds}: ${isMet(figure) ? 'met' : 'MISSED'})`;
  return `  ${name.padEnd(34)}${value.toFixed(3).padStart(8)} ${unit}${verdict}`;
}

/**
 * @param {import('@playwright/test').Page} page
 * @param {string[]} chosen All, if empty.
 */
async function* runBenchmarks(page, chosen) {
  const known = await page.evaluate(() => Object.keys(window.benchmarks));
  const unknown = chosen.find((name) => !known.includes(name));
  if (unknown) throw new Error(`"${unknown}" is not a benchmark. There are: ${known.join(', ')}.`);
  for (const name of chosen.length > 0 ? chosen : known) {
    yield await page.evaluate(async (name) => {
      const { title, run } = window.benchmarks[name];
      return { name, title, figures: await run() };
    }, name);
  }
}

await main(async () => {
  const { values, positionals } = parseArgs({
    options: { json: { type: 'boolean' } },
    allowPositionals: true,
  });
  // npm keeps `--json` for itself unless `--` comes first.
  const json = values.json || process.env.npm_config_json === 'true';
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
    await page.goto(String(server.resolvedUrls?.local[0]));
    await page.waitForFunction(() => 'benchmarks' in window);

    const machine = { cpu: cpus()[0]?.model, chromium: browser.version() };
    if (!json) console.log(`Chromium ${machine.chromium} on ${machine.cpu}`);
    const benchmarks = [];
    for await (const result of runBenchmarks(page, positionals)) {
      benchmarks.push(result);
      if (!json) console.log(['', result.title, ...result.figures.map(line)].join('\n'));
    }
    const missed = benchmarks.flatMap(({ figures }) => figures).filter((figure) => !isMet(figure));
    const passed = missed.length === 0;
    if (json) console.log(JSON.stringify({ ...machine, passed, benchmarks }, null, 2));
    if (!passed) {
      console.error(`altar: Targets missed: ${missed.map(({ name }) => name).join('; ')}.`);
      process.exitCode = 1;
    }
  } finally {
    await browser.close();
    await server?.close();
  }
});
