// The selected plate and its modes, as the views show them.

import { plateModes, type PlateModes } from '../plate/modes';
import type { Plate } from '../plate/plate';
import { selected } from '../scene/controls';
import { soundingScene, useSounding } from './live';
import { useScene } from './scene';

/** As it sounds, with the mappings applied. */
export const currentPlate = (): Plate =>
  selected(soundingScene(), useScene.getState().selection).plate;

/** As it was edited, for the controls that edit it. */
export const usePlate = (): Plate =>
  useScene(({ scene, selection }) => selected(scene, selection).plate);

export const useSoundingPlate = (): Plate => useSounding(currentPlate);

let latest: { plate: Plate; modes: PlateModes } | undefined;

/** The same object for as long as the plate is the same. */
export function currentModes(): PlateModes {
  const plate = currentPlate();
  if (latest?.plate !== plate) latest = { plate, modes: plateModes(plate) };
  return latest.modes;
}

export const useModes = (): PlateModes => useSounding(currentModes);
