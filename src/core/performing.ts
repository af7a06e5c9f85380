// Keeps the performer in the model worker up to date with the stores.

import { shallow } from 'zustand/shallow';
import type { AudioHost } from '../host/browser/browserHost';
import { validCalibration } from '../rig/calibration';
import type { RigSettings } from '../rig/rig';
import type { Stages } from '../rig/stages';
import { handDecay } from '../scene/hands';
import type { Scene } from '../scene/scene';
import { reopenForEachFormat, useAudio } from './audio';
import { restingHands, useContacts } from './contacts';
import { useInput } from './input';
import { soundingScene, useLive } from './sounding';
import { chosenRank, usePlay, type Strike } from './play';
import { useRig } from './rig';
import { useScene } from './scene';
import { playingRig, useTrial } from './loan';
import { runVirtualTable, tapVirtualTable } from './virtualTable';
import { watch } from './watch';

const NO_MAPPINGS: Scene['mappings'] = [];

/** Without the picture and the table, which are large and would be copied at every change. */
function audibleScene(): Scene {
  const { background, data, ...scene } = soundingScene();
  return { ...scene, mappings: NO_MAPPINGS };
}

const sameSound = (a: Scene, b: Scene) =>
  shallow({ ...a, zones: 0 }, { ...b, zones: 0 }) &&
  a.zones.length === b.zones.length &&
  a.zones.every((zone, i) => zone === b.zones[i]);

/** Copying a scene of more zones to the worker takes too long to do at each step of a slider. */
const FEW_ZONES = 64;
const LARGE_SCENE_MILLISECONDS = 80;

/** Sends a small scene at once, and a large one at a steady pace in a task of its own. */
function sceneSender({ model }: AudioHost) {
  let waiting: Scene | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  function flush(): void {
    clearTimeout(timer);
    if (waiting) model.call('setScene', waiting);
    waiting = timer = undefined;
  }
  function send(scene: Scene): void {
    waiting = scene;
    if (scene.zones.length <= FEW_ZONES) flush();
    else timer ??= setTimeout(flush, LARGE_SCENE_MILLISECONDS);
  }
  return { send, flush };
}

function currentSolo() {
  const mode = usePlay.getState().solo ? chosenRank() : undefined;
  const { zone, layer } = useScene.getState().selection;
  return mode === undefined ? undefined : { zone, layer, mode };
}

const unguarded = (stages: Stages): Stages => ({ ...stages, guard: false });

function currentSettings(): RigSettings {
  const { calibration, ...settings } = playingRig();
  // A file that is played into the plate makes no loop, so the guard has nothing to test.
  return useInput.getState().playing
    ? { ...settings, stages: unguarded(settings.stages) }
    : settings;
}

/** The levels travel on their own, so that their sliders do not set the whole rig up again. */
const NO_LEVELS = { inputGain: 0, gateThreshold: 0, masterLevel: 0 };
const sameSettings = (a: RigSettings, b: RigSettings) =>
  shallow({ ...a, ...NO_LEVELS, stages: 0 }, { ...b, ...NO_LEVELS, stages: 0 }) &&
  shallow(a.stages, b.stages);

export function currentLevels() {
  const { inputGain, gateThreshold, masterLevel } = playingRig();
  return { inputGain, gateThreshold, masterLevel, muted: usePlay.getState().muted };
}

/** The last strike that went to an engine. One that starts the sound waits until it runs. */
let played: Strike | undefined;

const dueStrike = () => (useAudio.getState().running ? usePlay.getState().lastStrike : undefined);

function follow(host: AudioHost): () => void {
  const { model, format } = host;
  const rigs = [useRig, useTrial];
  const scenes = sceneSender(host);
  const watches = [
    ...(format.virtual ? [runVirtualTable(host)] : []),
    watch(
      [...rigs, useInput],
      currentSettings,
      (settings) => model.call('setRig', settings),
      sameSettings,
    ),
    watch(
      rigs,
      () => validCalibration(playingRig()),
      (calibration) => model.call('setCalibration', calibration),
    ),
    watch([useScene, useLive], audibleScene, scenes.send, sameSound),
    watch([...rigs, usePlay], currentLevels, (l) => model.call('setLevels', l, l.muted), shallow),
    watch(
      [useScene, useLive, usePlay],
      currentSolo,
      (solo) => model.call('setSolo', solo),
      shallow,
    ),
    watch(
      [usePlay],
      () => usePlay.getState().excitation,
      (at) => model.call('setExcitation', at),
    ),
    watch(
      [useScene, useLive, useContacts],
      () => handDecay(soundingScene(), restingHands()),
      (decayRate) => model.call('setExtraDecay', decayRate),
    ),
    watch([usePlay, useAudio], dueStrike, (strike) => {
      if (!strike || strike === played) return;
      played = strike;
      if (useTrial.getState().measuring) return;
      scenes.flush(); // A strike must meet the scene that is shown.
      if (format.virtual) tapVirtualTable(strike);
      else model.call('strike', strike.position, strike.force);
    }),
  ];
  return () => watches.forEach((end) => end());
}

export function startPerforming(): void {
  reopenForEachFormat();
  watch(
    [useAudio],
    () => useAudio.getState().host,
    (host) => host && follow(host),
  );
}
