// The selected plate and its modes, as the views show them.

import { plateModes, type PlateModes } from '../plate/modes';
import type { Plate } from '../plate/plate';
import { selected } from '../scene/controls';
import { useScene } from './scene';

export function currentPlate(): Plate {
  const { scene, selection } = useScene.getState();
  return selected(scene, selection).plate;
}

export const usePlate = (): Plate => useScene(currentPlate);

let latest: { plate: Plate; modes: PlateModes } | undefined;

/** The same object for as long as the plate is the same. */
export function currentModes(): PlateModes {
  const plate = currentPlate();
  if (latest?.plate !== plate) latest = { plate, modes: plateModes(plate) };
  return latest.modes;
}

export const useModes = (): PlateModes => useScene(currentModes);
