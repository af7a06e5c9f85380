// The scene, the rig and the host that were named on the command line.

import { get, set } from 'idb-keyval';
import { downloadJson, type Core } from '../core';
import { calibrationsIn, withCalibrationsFrom } from '../rig/calibration';
import { parseRig, type Rig } from '../rig/rig';
import { parseScene } from '../scene/scene';

export interface Launch {
  id?: string;
  scene?: unknown;
  rig?: unknown;
  host?: 'jack';
}

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** Says so if that costs a saved calibration. */
function openLaunchRig(core: Core, file: Rig): void {
  const before = core.rig.current();
  const rig = withCalibrationsFrom(file, before);
  core.rig.adopt(rig);
  const kept = calibrationsIn(rig);
  if (calibrationsIn(before).every((saved) => kept.some((one) => same(one, saved)))) return;
  core.notices.notify({
    topic: 'launch rig',
    kind: 'info',
    stays: true,
    text: 'The rig from the command line has replaced the saved rig and its calibration.',
    actions: {
      'Bring it back': () => (core.notices.dismiss('launch rig'), core.rig.adopt(before)),
      'Download the old rig': () => downloadJson('old rig', before),
    },
  });
}

/** Nothing, if the server is down or is not ours. */
export async function fetchLaunch(): Promise<Launch> {
  const response = await fetch('/launch.json').catch(() => undefined);
  return response?.headers.get('content-type')?.includes('json') ? response.json() : {};
}

/** Opens them once: a reload must not undo later edits. Returns whether it opened a rig. */
export async function openLaunchDocuments(
  core: Core,
  { id, scene, rig }: Launch,
): Promise<boolean> {
  if ((!scene && !rig) || id === (await get('launch').catch(() => undefined))) return false;
  if (scene) core.scene.open(parseScene(scene));
  if (rig) openLaunchRig(core, parseRig(rig));
  await set('launch', id).catch(() => undefined); // Saving reports a broken database itself.
  return rig !== undefined;
}
