// Keeps the performer in the model worker up to date with the stores.

import { shallow } from 'zustand/shallow';
import type { AudioHost } from '../audio/host';
import { monoRouting } from '../rig/routing';
import { handDecay } from '../scene/hands';
import type { Scene } from '../scene/scene';
import { useAudio } from './audio';
import { restingHands, useContacts } from './contacts';
import { soundingScene, useLive } from './live';
import { chosenRank, usePlay, type Strike } from './play';
import { useRig } from './rig';
import { useScene } from './scene';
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

function currentSolo() {
  const mode = usePlay.getState().solo ? chosenRank() : undefined;
  const { zone, layer } = useScene.getState().selection;
  return mode === undefined ? undefined : { zone, layer, mode };
}

function currentLevels() {
  const { inputGain, gateThreshold, masterLevel } = useRig.getState().rig;
  return { inputGain, gateThreshold, masterLevel, muted: usePlay.getState().muted };
}

/** The last strike that went to an engine. One that starts the sound waits until it runs. */
let played: Strike | undefined;

const dueStrike = () => (useAudio.getState().running ? usePlay.getState().lastStrike : undefined);

function follow({ model, outputCount }: AudioHost): () => void {
  model.call('setRouting', monoRouting(2, outputCount));
  const watches = [
    watch([useScene, useLive], audibleScene, (scene) => model.call('setScene', scene), sameSound),
    watch([useRig, usePlay], currentLevels, (l) => model.call('setLevels', l, l.muted), shallow),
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
      model.call('strike', strike.position, strike.force);
    }),
  ];
  return () => watches.forEach((end) => end());
}

export function startPerforming(): void {
  watch(
    [useAudio],
    () => useAudio.getState().host,
    (host) => host && follow(host),
  );
}
