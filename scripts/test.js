// npm test [-- --all]

import { ensureChromium } from './chromium.js';
import { ensurePulseAudio } from './pulseAudio.js';
import { main, npm } from './run.js';
import { setUp } from './setup.js';

/** @param {string} script @param {string[]} args */
const check = (script, ...args) =>
  npm(['run', script, '--', ...args], {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'test' },
  });

// npm keeps `--all` for itself unless `--` comes first.
const all = process.argv.includes('--all') || process.env.npm_config_all === 'true';

await main(() => {
  setUp();
  check('lint');
  check('typecheck');
  check('test:unit', '--maxWorkers=100%');
  ensureChromium();
  ensurePulseAudio();
  check('test:browser', '--project=page', ...(all ? [] : ['--grep-invert=@detail']));
  check('test:browser', '--project=loop');
});
