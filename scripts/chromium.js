// The browser for tests and benchmarks.

import { createRequire } from 'node:module';
import { findInstalledChromium, isProgram } from '../src/cli/serve/kiosk/findChromium.js';
import { aptInstall, hasApt } from './apt.js';
import { runTool } from './run.js';

/** For a Linux whose PATH has been cut short, as under some CI runners. */
const USUAL_PLACES = ['/usr/bin/chromium', '/snap/bin/chromium', '/opt/google/chrome/chrome'];

/** @returns {string | undefined} */
function playwrightsOwn() {
  // Loaded late, because this file is imported before the packages are installed.
  const { chromium } = createRequire(import.meta.url)('@playwright/test');
  return [chromium.executablePath()].find(isProgram);
}

export const findChromium = () =>
  findInstalledChromium(process.env) ?? USUAL_PLACES.find(isProgram) ?? playwrightsOwn();

function download() {
  try {
    runTool('@playwright/test', 'playwright', ['install', '--no-shell', 'chromium']);
    return true;
  } catch {
    return false;
  }
}

/** @returns {string} The browser's path, after installing it if need be. */
export function ensureChromium() {
  const path =
    findChromium() ||
    (aptInstall(['chromium']) && findChromium()) ||
    (download() && findChromium());
  if (path) return path;
  const command = hasApt() ? 'sudo apt-get install chromium' : 'npx playwright install chromium';
  throw new Error(`Chromium is missing. Run "${command}", or set ALTAR_CHROMIUM to its path.`);
}
