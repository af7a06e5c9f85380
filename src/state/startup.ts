// Brings the stores to life, once, before the page is drawn.

import { get, set } from 'idb-keyval';
import { engineModule } from '../audio/host';
import { missingSupport } from '../audio/support';
import { parseRig } from '../rig/rig';
import { parseScene } from '../scene/scene';
import { startAudio } from './audio';
import { startData } from './data';
import { startMidi } from './midi';
import { startOsc } from './osc';
import { startTouchFrame } from './touchFrame';
import { startInput } from './input';
import { attempt, notify } from './notices';
import { startPens } from './pens';
import { startPerforming } from './perform';
import { usePlay } from './play';
import { startProbe } from './probe';
import { startRecordingOnDemand } from './recording';
import { openRig, useRig } from './rig';
import { restoreAndKeep } from './saving';
import { startSolver } from './solver';
import { openScene, restoreScene, useScene } from './scene';

interface Launch {
  id: string;
  scene?: unknown;
  rig?: unknown;
}

/** Opens the files named on the command line, once: a reload must not undo later edits. */
async function openLaunchDocuments(): Promise<void> {
  const response = await fetch('/launch.json');
  if (!response.headers.get('content-type')?.includes('json')) return; // Served by something else.
  const { id, scene, rig } = (await response.json()) as Launch;
  if ((!scene && !rig) || id === (await get('launch').catch(() => undefined))) return;
  if (scene) openScene(parseScene(scene));
  if (rig) openRig(parseRig(rig));
  await set('launch', id).catch(() => undefined); // Saving reports a broken database itself.
}

function prepareSound(): void {
  const missing = missingSupport();
  if (missing) return notify({ topic: 'audio', kind: 'error', text: missing });
  engineModule().catch(() => undefined); // Tried again, and reported, when the sound starts.
  startPerforming();
  startInput();
  startRecordingOnDemand();

  // A finger counts as a gesture only when it lifts; a mouse, when it goes down.
  const startIfAllowed = () => navigator.userActivation?.hasBeenActive !== false && startAudio();
  for (const type of ['pointerdown', 'pointerup', 'keydown'])
    addEventListener(type, startIfAllowed, true);
  usePlay.subscribe(startIfAllowed);
  if (new URLSearchParams(location.search).has('autostart')) startAudio();
}

export async function startUp(): Promise<void> {
  await Promise.all([
    restoreAndKeep({
      name: 'scene',
      store: useScene,
      read: () => useScene.getState().scene,
      parse: parseScene,
      restore: restoreScene,
    }),
    restoreAndKeep({
      name: 'rig',
      store: useRig,
      read: () => useRig.getState().rig,
      parse: parseRig,
      restore: openRig,
    }),
  ]);
  await attempt('launch', 'The files from the command line were not opened.', openLaunchDocuments);
  startSolver();
  prepareSound();
  startData();
  startTouchFrame();
  startMidi();
  startOsc();
  startPens();
  startProbe();
}
