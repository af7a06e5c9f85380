// Finds Chromium, for the kiosk and for scripts/. The scripts run before anything is installed or
// built, so this file is plain JavaScript and imports only from Node.

import { accessSync, constants, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';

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

/** @param {string} name @param {NodeJS.ProcessEnv} env */
function allOnPath(name, env) {
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.map((folder) => join(folder, file)).filter(isProgram);
}

/** @param {string} name */
export const findOnPath = (name, env = process.env) => allOnPath(name, env).at(0);

const LONGEST_WRAPPER = 65_536;

/**
 * A snap's command is a link to `snap`. Ubuntu's `chromium-browser` is a script that runs that command.
 * @param {string} path
 */
export function isSnap(path) {
  try {
    const real = realpathSync(path);
    if (path.startsWith('/snap/') || real.startsWith('/snap/') || basename(real) === 'snap')
      return true;
    const script = statSync(real).size <= LONGEST_WRAPPER ? readFileSync(real, 'latin1') : '';
    return script.startsWith('#!') && /^[^#\n]*(\/snap\/bin\/|\bsnap run )/m.test(script);
  } catch {
    return false; // It is being updated, or may be run but not read.
  }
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
 * A snap comes last, because it cannot open a touch frame.
 * Throws if ALTAR_CHROMIUM is set and wrong, so that a typo never picks another browser.
 * @param {NodeJS.ProcessEnv} env
 */
export function findInstalledChromium(env) {
  const chosen = env.ALTAR_CHROMIUM;
  if (!chosen) {
    const onPath = COMMANDS.flatMap((name) => allOnPath(name, env));
    const found = [...onPath, ...installPlaces(env).filter(isProgram)];
    return found.find((path) => !isSnap(path)) ?? found.at(0);
  }
  const path = isProgram(chosen) ? chosen : findOnPath(chosen, env);
  if (!path) throw new Error(`ALTAR_CHROMIUM is "${chosen}", which is not a program.`);
  return path;
}
