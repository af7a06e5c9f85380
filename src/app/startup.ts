// Brings the stores to life, once, before the page is drawn.

import { engineModule } from '../host/browser/browserHost';
import { missingSupport } from '../host/browser/support';
import { parseRig } from '../rig/rig';
import { parseScene } from '../scene/scene';
import { startAudio } from '../core/audio';
import { startData } from '../features/data';
import { openLaunchDocuments } from '../core/launch';
import { reloadForMissingCode, wasSounding } from '../core/missingCode';
import { startMidi } from '../features/devices/midi/midi';
import { startOsc } from '../features/devices/osc/osc';
import { startTouchFrame } from '../features/devices/touchFrame/touchFrame';
import { startInput } from '../core/input';
import { attempt, notify } from '../core/notices';
import { startPens } from '../core/pens';
import { startPerforming } from '../core/performing';
import { usePlay } from '../core/play';
import { startProbe } from '../core/probe';
import { startRecordingOnDemand } from '../features/record/recording';
import { openRig, useRig } from '../core/rig';
import { reopen, restoreAndKeep } from '../core/saving';
import { startSolver } from '../core/solver';
import { restoreScene, useScene } from '../core/scene';
import { claimTable, isWaiting, ourTurn } from '../core/tabs';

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
}

const openLaunch = () =>
  attempt('launch', 'The files from the command line were not opened.', openLaunchDocuments);

/** All that only one tab may do. */
function driveTable(withSound: boolean): void {
  startTouchFrame();
  startMidi();
  startOsc();
  if (withSound) startAudio();
}

async function driveWhenFree(): Promise<void> {
  await ourTurn();
  await reopen();
  await openLaunch();
  driveTable(true);
}

export async function startUp(): Promise<void> {
  reloadForMissingCode();
  await claimTable();
  const second = isWaiting();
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
  if (!second) await openLaunch();
  startSolver();
  prepareSound();
  startData();
  startPens();
  startProbe();
  if (second) void driveWhenFree();
  else driveTable(new URLSearchParams(location.search).has('autostart') || wasSounding());
}
