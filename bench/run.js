// npm run bench [-- [NAME…] [--json]]: the speed of the engine and the solvers. main.ts lists them.

import { main } from '../scripts/run.js';
import { withBenchPage } from './browser.js';
import { benchArguments, runBenchmarks } from './report.js';

await main(() => {
  const args = benchArguments();
  return withBenchPage(async (page, machine) => {
    // Only the titles cross from the page: functions are left behind.
    const known = await page.evaluate(() => window.benchmarks);
    await runBenchmarks(args, machine, known, async function* (name) {
      yield* await page.evaluate((name) => window.benchmarks[name].run(), name);
    });
  });
});
