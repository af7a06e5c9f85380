// The kiosk's own browser profile, which holds its permissions and the work saved in it.

import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { isRecord } from '../../../formats/document';
import { textOf, writeText } from '../../files';
import { isSnap } from './findChromium.js';

/** The microphone and MIDI. Chromium files all use of MIDI under `midi_sysex`. */
const PERMISSIONS = ['media_stream_mic', 'midi_sysex'];
const ALLOW = 1;

type Tree = Record<string, unknown>;

/** Walks down the keys, and makes the objects that are missing on the way. */
const branch = (root: Tree, ...keys: string[]) =>
  keys.reduce((tree, key) => (isRecord(tree[key]) ? tree[key] : (tree[key] = {})), root);

function readPreferences(path: string): Tree {
  const text = textOf(path) ?? '{}';
  try {
    return branch({ root: JSON.parse(text) }, 'root');
  } catch {
    return {}; // A power failure may have cut the file off. Chromium would start afresh too.
  }
}

/** Grants the permissions to the app alone. Chromium's flags would grant them to every site. */
export function prepareProfile(folder: string, origin: string): void {
  const path = join(folder, 'Default', 'Preferences');
  const preferences = readPreferences(path);
  for (const permission of PERMISSIONS) {
    const sites = branch(preferences, 'profile', 'content_settings', 'exceptions', permission);
    sites[`${origin},*`] = { setting: ALLOW };
  }
  branch(preferences, 'profile').exit_type = 'Normal';
  writeText(path, JSON.stringify(preferences));
}

/** The browser writes this file at its first start. */
const wasUsed = (folder: string) => existsSync(join(folder, 'Local State'));

/** A profile that is in use stays in use when the browser changes, if the new one can reach it. */
export function profileFolder(env: NodeJS.ProcessEnv, browser: string): string {
  const home = env.HOME || homedir();
  const data = env.XDG_DATA_HOME || env.LOCALAPPDATA || join(home, '.local/share');
  const usual = join(data, 'altar-kiosk');
  const snaps = join(home, 'snap/chromium/common/altar-kiosk');
  if (!isSnap(browser)) return wasUsed(snaps) && !wasUsed(usual) ? snaps : usual;
  // A snap may not write to the home's hidden folders.
  const reachable = !usual.startsWith(join(home, '/') + '.');
  return reachable && wasUsed(usual) && !wasUsed(snaps) ? usual : snaps;
}
