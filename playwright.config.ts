import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.js';

const REAL_LOOP = 'pulse.spec.ts';
const JACK = 'jack*.spec.ts';
const UNATTENDED = 'unattended.spec.ts';

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  // A real loop's delay jumps whenever its audio thread is late, so `npm test` runs it alone.
  projects: [
    { name: 'page', testIgnore: [REAL_LOOP, JACK, UNATTENDED] },
    { name: 'loop', testMatch: REAL_LOOP },
    { name: 'jack', testMatch: JACK, fullyParallel: true },
    // These time their recovery, so they too are kept apart from the busy tests of the page.
    { name: 'unattended', testMatch: UNATTENDED },
  ],
  timeout: 60_000,
  expect: { timeout: 10_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    viewport: { width: 1280, height: 720 },
    launchOptions: { executablePath: findChromium() },
  },
});
