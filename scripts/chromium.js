// The browser for tests and benchmarks.

import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { aptInstall, hasApt } from './apt.js';
import { findOnPath, isExecutable, runTool } from './run.js';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];

function usualPlaces() {
  const { env, platform } = process;
  if (platform === 'darwin') {
    return ['/Applications', join(homedir(), 'Applications')].flatMap((folder) =>
      ['Chromium', 'Google Chrome'].map((app) => `${folder}/${app}.app/Contents/MacOS/${app}`),
    );
  }
  if (platform === 'win32') {
    const programs = [
      'Chromium/Application/chrome.exe',
      'Google/Chrome/Application/chrome.exe',
      'Microsoft/Edge/Application/msedge.exe',
    ];
    const folders = [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']];
    return programs.flatMap((program) =>
      folders.flatMap((folder) => (folder ? [join(folder, program)] : [])),
    );
  }
  return ['/usr/bin/chromium', '/snap/bin/chromium', '/opt/google/chrome/chrome'];
}

function playwrightsOwn() {
  // Loaded late, because this file is imported before the packages are installed.
  const { chromium } = createRequire(import.meta.url)('@playwright/test');
  return [chromium.executablePath()].find(isExecutable);
}

/**
 * Throws if ALTAR_CHROMIUM is set and wrong, so that a typo never picks another browser.
 * @returns {string | undefined}
 */
export function findChromium() {
  const chosen = process.env.ALTAR_CHROMIUM;
  if (chosen) {
    const path = isExecutable(chosen) ? chosen : findOnPath(chosen);
    if (!path) throw new Error(`ALTAR_CHROMIUM is "${chosen}", which is not a program.`);
    return path;
  }
  return (
    COMMANDS.map(findOnPath).find(Boolean) ?? usualPlaces().find(isExecutable) ?? playwrightsOwn()
  );
}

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
