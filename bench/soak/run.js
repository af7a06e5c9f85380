// npm run soak [-- --minutes N] [--seed N] [--only play|faults] [--webgl] [--json]: plays the virtual
// table for a long time, and then puts the kiosk through its faults.

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ensureChromium } from '../../scripts/chromium.js';
import { ensureSoundServers } from '../../scripts/soundServers.js';
import { main } from '../../scripts/run.js';
import { setUp } from '../../scripts/setup.js';
import { withChromium, withServer } from '../browser.js';
import { load } from '../load.js';
import { wantsJson } from '../report.js';

function soakArguments() {
  const { values } = parseArgs({
    options: {
      minutes: { type: 'string', default: '20' },
      seed: { type: 'string', default: '1' },
      only: { type: 'string' },
      webgl: { type: 'boolean', default: false },
      json: { type: 'boolean' },
    },
  });
  const [minutes, seed] = [Number(values.minutes), Number(values.seed)];
  if (!(minutes >= 1 && minutes < Infinity)) throw new Error('--minutes must be 1 or more.');
  if (!Number.isInteger(seed)) throw new Error('--seed must be a whole number.');
  const { only } = values;
  if (![undefined, 'play', 'faults'].includes(only))
    throw new Error('--only must be play or faults.');
  return { minutes, seed, only, webgl: values.webgl, json: wantsJson(values) };
}

/** @param {ReturnType<typeof soakArguments>} options */
function play({ json, webgl, minutes, seed }) {
  // WebGL is off unless asked for, because drawing it in software starves the audio.
  const graphics = webgl ? '--enable-unsafe-swiftshader' : '--disable-3d-apis';
  return withChromium(['--autoplay-policy=no-user-gesture-required', graphics], async (browser) => {
    const { SOAK_RIG, soak, describe } = /** @type {typeof import('./soak')} */ (
      await load('soak/soak.ts')
    );
    const folder = mkdtempSync(join(tmpdir(), 'altar-soak-'));
    try {
      const rigFile = join(folder, 'rig.json');
      writeFileSync(rigFile, JSON.stringify(SOAK_RIG));
      const result = await withServer(['--rig', rigFile], (url, oscPort) =>
        soak(browser, url, oscPort, { minutes, seed }),
      );
      if (!json) console.log(describe(result));
      return result;
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
}

/** @param {ReturnType<typeof soakArguments>} options */
async function sufferFaults({ json, minutes, seed }) {
  await setUp();
  ensureChromium();
  ensureSoundServers();
  const { soakKiosk, describeKiosk } = /** @type {typeof import('./faults')} */ (
    await load('soak/faults.ts')
  );
  const result = await soakKiosk({ minutes, seed });
  if (!json) console.log(describeKiosk(result));
  return result;
}

await main(async () => {
  const options = soakArguments();
  const played = options.only === 'faults' ? undefined : await play(options);
  const kiosk = options.only === 'play' ? undefined : await sufferFaults(options);
  const failures = [played, kiosk].flatMap((part) => part?.failures ?? []);
  const passed = failures.length === 0;
  if (options.json)
    console.log(JSON.stringify({ ...played, passed, failures, kiosk: kiosk?.runs }, null, 2));
  if (!passed) throw new Error(`The soak test failed. ${failures.join(' ')}`);
});
