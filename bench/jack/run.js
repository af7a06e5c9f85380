// npm run bench:jack [-- NAME…] [--json]: the JACK host on real servers, beside the browser.

import { join } from 'node:path';
import { main } from '../../scripts/run.js';
import { ensureSoundServers } from '../../scripts/soundServers.js';
import { withChromium } from '../browser.js';
import { benchArguments, runBenchmarks } from '../report.js';

await main(() => {
  const args = benchArguments();
  ensureSoundServers();
  return withChromium(['--disable-3d-apis'], async (browser, machine) => {
    // Vite exists only after the set-up, and lets Node run the project's TypeScript.
    const { runnerImport } = await import('vite');
    const { BENCHMARKS } = /** @type {typeof import('./benchmarks')} */ (
      (await runnerImport(join(import.meta.dirname, 'benchmarks.ts'))).module
    );
    await runBenchmarks(args, machine, BENCHMARKS, (name) => BENCHMARKS[name].run(browser));
  });
});
