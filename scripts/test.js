import { ensureChromium } from './chromium.js';
import { ensurePulseAudio } from './pulseAudio.js';
import { main, npm } from './run.js';
import { setUp } from './setup.js';

/** @param {string} script */
const check = (script) =>
  npm(['run', script], { stdio: 'inherit', env: { ...process.env, NODE_ENV: 'test' } });

await main(() => {
  setUp();
  check('lint');
  check('typecheck');
  check('test:unit');
  ensureChromium();
  ensurePulseAudio();
  check('test:browser');
});
