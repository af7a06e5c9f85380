// npm run bench:jack [-- NAME…] [--json]: the JACK host on real servers, beside the browser.

import { main } from '../../scripts/run.js';
import { ensureSoundServers } from '../../scripts/soundServers.js';
import { withChromium } from '../browser.js';
import { load } from '../load.js';
import { benchArguments, runBenchmarks } from '../report.js';

await main(() => {
  const args = benchArguments();
  ensureSoundServers();
  return withChromium(['--disable-3d-apis'], async (browser, machine) => {
    const { BENCHMARKS } = /** @type {typeof import('./benchmarks')} */ (
      await load('jack/benchmarks.ts')
    );
    await runBenchmarks(args, machine, BENCHMARKS, (name) => BENCHMARKS[name].run(browser));
  });
});
