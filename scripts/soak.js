// npm run soak [-- --minutes N] [--seed N] [--webgl] [--json]: plays the virtual table for a long time.

import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureChromium } from './chromium.js';
import { main, ROOT } from './run.js';
import { setUp } from './setup.js';

function soakArguments() {
  const { values } = parseArgs({
    options: {
      minutes: { type: 'string', default: '20' },
      seed: { type: 'string', default: '1' },
      webgl: { type: 'boolean', default: false },
      json: { type: 'boolean' },
    },
  });
  const [minutes, seed] = [Number(values.minutes), Number(values.seed)];
  if (!(minutes >= 1 && minutes < Infinity)) throw new Error('--minutes must be 1 or more.');
  if (!Number.isInteger(seed)) throw new Error('--seed must be a whole number.');
  // npm keeps `--json` for itself unless `--` comes first.
  const json = values.json || process.env.npm_config_json === 'true';
  return { minutes, seed, webgl: values.webgl, json };
}

await main(async () => {
  const { json, ...options } = soakArguments();
  setUp();
  const chromium = ensureChromium();
  // It exists only after the set-up, and lets Node run the project's TypeScript.
  const { runnerImport } = await import('vite');
  /** @type {{ module: typeof import('../bench/soak/soak') }} */
  const { module } = await runnerImport(join(ROOT, 'bench/soak/soak.ts'));
  const result = await module.soak({ ...options, chromium, altar: join(ROOT, 'bin/altar.js') });
  console.log(json ? JSON.stringify(result, null, 2) : module.describe(result));
  if (!result.passed) throw new Error(`The soak test failed. ${result.failures.join(' ')}`);
});
