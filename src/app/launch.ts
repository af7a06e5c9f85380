// The scene and the rig that were named on the command line.

import { get, set } from 'idb-keyval';
import { downloadJson, type Core } from '../core';
import { parseRig, type Rig } from '../rig/rig';
import { parseScene } from '../scene/scene';

interface Launch {
  id: string;
  scene?: unknown;
  rig?: unknown;
}

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** A file with no calibration leaves the saved one, which counts only if the wiring is the same. */
function openLaunchRig(core: Core, file: Rig): void {
  const before = core.rig.current();
  const rig = { ...file, calibration: file.calibration ?? before.calibration };
  core.rig.adopt(rig);
  if (!before.calibration || same(rig.calibration, before.calibration)) return;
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

/** Opens them once: a reload must not undo later edits. */
export async function openLaunchDocuments(core: Core): Promise<void> {
  const response = await fetch('/launch.json').catch(() => undefined);
  // The server is down, or is not ours.
  if (!response?.headers.get('content-type')?.includes('json')) return;
  const { id, scene, rig } = (await response.json()) as Launch;
  if ((!scene && !rig) || id === (await get('launch').catch(() => undefined))) return;
  if (scene) core.scene.open(parseScene(scene));
  if (rig) openLaunchRig(core, parseRig(rig));
  await set('launch', id).catch(() => undefined); // Saving reports a broken database itself.
}
