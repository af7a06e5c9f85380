// `npm test` runs every test. `--quick` runs a few, for use while working. `--all` changes nothing.

import { ensureChromium } from './chromium.js';
import { ensureSoundServers } from './soundServers.js';
import { main, npm } from './run.js';
import { setUp } from './setup.js';

/** @param {string} script @param {string[]} args */
const check = (script, ...args) =>
  npm(['run', script, '--', ...args], {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'test' },
  });

function quickTests() {
  check('test:unit', '--maxWorkers=100%', '--changed', '--passWithNoTests');
  check('test:browser', 'playing.spec', 'live.spec');
}

function allTests() {
  check('lint');
  check('test:unit', '--maxWorkers=100%');
  ensureSoundServers();
  check('test:browser', '--project=page');
  check('test:browser', '--project=loop');
  check('test:browser', '--project=jack');
  check('test:browser', '--project=unattended');
}

await main(async () => {
  await setUp();
  check('typecheck');
  ensureChromium();
  if (process.argv.includes('--quick')) quickTests();
  else allTests();
});
