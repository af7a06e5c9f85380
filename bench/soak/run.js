// npm run soak [-- --minutes N] [--seed N] [--webgl] [--json]: plays the virtual table for a long time.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { main } from '../../scripts/run.js';
import { withChromium, withServer } from '../browser.js';
import { wantsJson } from '../report.js';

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
  return { minutes, seed, webgl: values.webgl, json: wantsJson(values) };
}

await main(() => {
  const { json, webgl, ...options } = soakArguments();
  // WebGL is off unless asked for, because drawing it in software starves the audio.
  const graphics = webgl ? '--enable-unsafe-swiftshader' : '--disable-3d-apis';
  return withChromium(['--autoplay-policy=no-user-gesture-required', graphics], async (browser) => {
    // Vite exists only after the set-up, and lets Node run the project's TypeScript.
    const { runnerImport } = await import('vite');
    /** @type {{ module: typeof import('./soak') }} */
    const { module } = await runnerImport(join(import.meta.dirname, 'soak.ts'));
    const folder = mkdtempSync(join(tmpdir(), 'altar-soak-'));
    try {
      const rigFile = join(folder, 'rig.json');
      writeFileSync(rigFile, JSON.stringify(module.SOAK_RIG));
      const result = await withServer(['--rig', rigFile], (url, oscPort) =>
        module.soak(browser, url, oscPort, options),
      );
      console.log(json ? JSON.stringify(result, null, 2) : module.describe(result));
      if (!result.passed) throw new Error(`The soak test failed. ${result.failures.join(' ')}`);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
