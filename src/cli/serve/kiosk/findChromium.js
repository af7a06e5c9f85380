// Finds Chromium, for the kiosk and for scripts/. The scripts run before anything is installed or
// built, so this file is plain JavaScript and imports only from Node.

import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];

/** @param {string} path */
export function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** @param {string} name */
export function findOnPath(name, env = process.env) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file)).find(isProgram);
}

/** On macOS and Windows, browsers are not on the PATH. @param {NodeJS.ProcessEnv} env */
function installPlaces(env) {
  if (process.platform === 'darwin') {
    return ['/Applications', `${env.HOME}/Applications`].flatMap((folder) =>
      ['Chromium', 'Google Chrome'].map((app) => `${folder}/${app}.app/Contents/MacOS/${app}`),
    );
  }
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

/**
 * Throws if ALTAR_CHROMIUM is set and wrong, so that a typo never picks another browser.
 * @param {NodeJS.ProcessEnv} env
 */
export function findInstalledChromium(env) {
  const chosen = env.ALTAR_CHROMIUM;
  if (!chosen) {
    const onPath = COMMANDS.map((name) => findOnPath(name, env)).find(Boolean);
    return onPath ?? installPlaces(env).find(isProgram);
  }
  const path = isProgram(chosen) ? chosen : findOnPath(chosen, env);
  if (!path) throw new Error(`ALTAR_CHROMIUM is "${chosen}", which is not a program.`);
  return path;
}
