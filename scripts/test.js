// `npm test` runs every test. `--quick` runs a few, for use while working. `--all` changes nothing.

import { ensureChromium } from './chromium.js';
import { ensureSoundServers } from './soundServers.js';
import { inSpareTime, main, npm } from './run.js';
import { setUp } from './setup.js';

/** @param {string} script @param {string[]} args */
const check = (script, ...args) =>
  npm(['run', script, '--', ...args], {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'test' },
  });

function quickTests() {
  check('typecheck');
  check('test:unit', '--maxWorkers=100%', '--changed', '--passWithNoTests');
  check('test:browser', 'playing.spec', 'live.spec');
}

async function allTests() {
  // These two have no clock to keep, and the tests spend minutes waiting for sound.
  const linting = inSpareTime('npm run typecheck && npm run lint');
  check('test:unit', '--maxWorkers=100%');
  ensureSoundServers();
  check('test:browser', '--project=page');
  check('test:browser', '--project=loop');
  check('test:browser', '--project=jack');
  // Each of these needs little more than half a core.
  check('test:browser', '--project=unattended', '--workers=3');
  const failure = await linting;
  if (failure) throw failure;
  console.log('The type check and the linter have passed.');
}

await main(async () => {
  await setUp();
  ensureChromium();
  if (process.argv.includes('--quick')) quickTests();
  else await allTests();
});
