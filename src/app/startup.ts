// Brings the core and the features to life, once, before the page is drawn.

import type { Core, Feature } from '../core';
import { followGainSource } from '../core/gainSource';
import { startPerforming } from '../core/performing';
import { parseRig } from '../rig/rig';
import { parseScene } from '../scene/scene';
import { fetchLaunch, openLaunchDocuments, type Launch } from './launch';
import { reloadForMissingCode, wasSounding } from './missingCode';

function prepareSound(core: Core): void {
  const { audio, input, play, notices } = core;
  const missing = audio.system.missingSupport();
  if (missing) return notices.notify({ topic: 'audio', kind: 'error', text: missing });
  audio.system.prepare();
  startPerforming(core);
  input.start();
  // A finger counts as a gesture only when it lifts; a mouse, when it goes down.
  const startIfAllowed = () => navigator.userActivation?.hasBeenActive !== false && audio.start();
  for (const type of ['pointerdown', 'pointerup', 'keydown'])
    addEventListener(type, startIfAllowed, true);
  play.subscribe(startIfAllowed);
}

const restoreDocuments = ({ saving, scene, rig, adaptation }: Core) =>
  Promise.all([
    adaptation.restore(),
    saving.restoreAndKeep({
      name: 'scene',
      store: scene,
      read: scene.current,
      parse: parseScene,
      restore: scene.restore,
    }),
    saving.restoreAndKeep({
      name: 'rig',
      store: rig,
      read: rig.current,
      parse: parseRig,
      restore: rig.open,
    }),
  ]);

export async function startUp(
  core: Core,
  features: Feature[],
  launch: Promise<Launch>,
): Promise<void> {
  let hasLaunchRig = false;
  const openLaunch = (fetched: Promise<Launch>) =>
    core.notices.attempt('launch', 'The files from the command line were not opened.', async () => {
      hasLaunchRig = await openLaunchDocuments(core, await fetched);
    });

  /** All that only one tab may do. */
  function driveTable(withSound: boolean): void {
    followGainSource(core, hasLaunchRig);
    for (const feature of features) feature.connect?.(core);
    if (withSound) core.audio.start();
  }

  async function driveWhenFree(): Promise<void> {
    await core.tab.ourTurn();
    await Promise.all([core.saving.reopen(), core.adaptation.restore()]);
    // The server may have been started anew while this tab waited.
    await openLaunch(fetchLaunch());
    driveTable(true);
  }

  core.view.start();
  reloadForMissingCode(core);
  await core.tab.claimTable();
  const second = core.tab.isWaiting();
  await restoreDocuments(core);
  if (!second) await openLaunch(launch);
  core.solver.start();
  prepareSound(core);
  core.probe.start();
  for (const feature of features) feature.start?.(core);
  const autostart = new URLSearchParams(location.search).has('autostart');
  if (second) void driveWhenFree();
  else driveTable(!core.audio.system.needsGesture || autostart || wasSounding());
}
