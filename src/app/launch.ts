// The scene, the rig and the host that were named on the command line.

import { get, set } from 'idb-keyval';
import { downloadJson, type Core } from '../core';
import { ownCalibration, withCalibration } from '../rig/calibration';
import { parseRig, type Rig } from '../rig/rig';
import { parseScene } from '../scene/scene';

interface Launch {
  id: string;
  scene?: unknown;
  rig?: unknown;
  host?: 'jack';
}

const same = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

const calibrationsOf = (rig: Rig) =>
  (['system', 'virtual'] as const).map((soundCard) => ownCalibration({ ...rig, soundCard }));

/** A saved calibration, real or virtual, stays unless the file has one of its kind. */
function openLaunchRig(core: Core, file: Rig): void {
  const before = core.rig.current();
  const saved = calibrationsOf(before);
  const kept = calibrationsOf(file).map((given, kind) => given ?? saved[kind]);
  const [own, other] = file.soundCard === 'virtual' ? [kept[1], kept[0]] : kept;
  const setAside = [file.setAside, before.setAside].find((one) => one?.calibration === other);
  core.rig.adopt(
    withCalibration({ ...file, calibration: setAside ? undefined : other, setAside }, own),
  );
  if (saved.every((one, kind) => !one || same(one, kept[kind]))) return;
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
export async function fetchLaunch(): Promise<Partial<Launch>> {
  const response = await fetch('/launch.json').catch(() => undefined);
  return response?.headers.get('content-type')?.includes('json') ? response.json() : {};
}

/** Opens them once: a reload must not undo later edits. Returns whether it opened a rig. */
export async function openLaunchDocuments(core: Core): Promise<boolean> {
  const { id, scene, rig } = await fetchLaunch();
  if ((!scene && !rig) || id === (await get('launch').catch(() => undefined))) return false;
  if (scene) core.scene.open(parseScene(scene));
  if (rig) openLaunchRig(core, parseRig(rig));
  await set('launch', id).catch(() => undefined); // Saving reports a broken database itself.
  return rig !== undefined;
}
