// Where Chromium is, and where the kiosk keeps its profile.

import { accessSync, constants, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { InputError, quoted } from '../formats/errors';

const COMMANDS = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome',
];

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

const onPath = (env: NodeJS.ProcessEnv, name: string) =>
  (env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .map((folder) => join(folder, process.platform === 'win32' ? `${name}.exe` : name));

/** On macOS and Windows, browsers are not on the PATH. */
function installPlaces(env: NodeJS.ProcessEnv): string[] {
  if (process.platform === 'darwin') {
    return ['Chromium', 'Google Chrome'].map(
      (app) => `/Applications/${app}.app/Contents/MacOS/${app}`,
    );
  }
  return ['Chromium', 'Google/Chrome'].flatMap((app) =>
    [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']].flatMap((folder) =>
      folder ? [join(folder, app, 'Application/chrome.exe')] : [],
    ),
  );
}

/** A wrong ALTAR_CHROMIUM is an error, so that a typo never picks another browser. */
export function findBrowser(env: NodeJS.ProcessEnv): string {
  const chosen = env.ALTAR_CHROMIUM;
  const places = chosen
    ? [chosen, ...onPath(env, chosen)]
    : [...COMMANDS.flatMap((name) => onPath(env, name)), ...installPlaces(env)];
  const path = places.find(isProgram);
  if (path) return path;
  throw new InputError(
    chosen
      ? `ALTAR_CHROMIUM is ${quoted(chosen)}, which is not a program.`
      : '--kiosk needs Chromium or Chrome, and found neither. Install one, or set ALTAR_CHROMIUM to its path.',
  );
}

export function profileFolder(env: NodeJS.ProcessEnv, browser: string): string {
  const home = env.HOME || homedir();
  // A snap may not write to hidden folders.
  if (browser.startsWith('/snap/')) return join(home, 'snap/chromium/common/altar-kiosk');
  return join(env.XDG_DATA_HOME || env.LOCALAPPDATA || join(home, '.local/share'), 'altar-kiosk');
}
