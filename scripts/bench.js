// npm run bench [-- [NAME…] [--json]]

import { benchArguments, judge, line, withBenchPage } from './benchPage.js';
import { main } from './run.js';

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

await main(() => {
  const { json, names } = benchArguments();
  return withBenchPage(async (page, machine) => {
    if (!json) console.log(`Chromium ${machine.chromium} on ${machine.cpu}`);
    const benchmarks = [];
    for await (const result of runBenchmarks(page, names)) {
      benchmarks.push(result);
      if (!json) console.log(['', result.title, ...result.figures.map(line)].join('\n'));
    }
    const passed = judge(benchmarks.flatMap(({ figures }) => figures));
    if (json) console.log(JSON.stringify({ ...machine, passed, benchmarks }, null, 2));
  });
});
