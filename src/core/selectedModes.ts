// The selected plate, or the body that sounds in its place, and its modes, as the views show them.

import { plateModes, warburtonErrors } from '../plate/modes';
import type { Plate } from '../plate/plate';
import { bodyFigure, type Figure } from '../scene/body/figure';
import { bodyModes, type LayerModes } from '../scene/body/modes';
import type { Body } from '../scene/body/schema';
import { selected } from '../scene/controls';
import { useScene } from './scene';
import { solutions, solvesSoFar } from './solver';
import { soundingScene, useSounding } from './sounding';

/** As it was edited, for the controls that edit it. */
export const usePlate = (): Plate =>
  useScene(({ scene, selection }) => selected(scene, selection).plate);

export const useBody = (): Body | undefined =>
  useScene(({ scene, selection }) => selected(scene, selection).layer.body);

const NOUNS = { bar: 'bar', volume: 'volume', modes: 'body' };

/** What to call the thing that is struck. */
export const useBodyNoun = (): string =>
  useScene(({ scene, selection }) => {
    const { body } = selected(scene, selection).layer;
    return body ? NOUNS[body.kind] : 'plate';
  });

let latest: { source: Plate | Body; modes: LayerModes; figure: Figure; solves: number } | undefined;

/** As it sounds, with the mappings applied. The same objects for as long as that is the same. */
function current() {
  const { layer, plate } = selected(soundingScene(), useScene.getState().selection);
  const { body } = layer;
  const solves = solvesSoFar();
  const outdated = latest?.modes.estimated && latest.solves !== solves;
  if (latest?.source === (body ?? plate) && !outdated) return latest;
  return (latest = body
    ? { source: body, modes: bodyModes(body), figure: bodyFigure(body), solves }
    : { source: plate, modes: plateModes(plate, solutions), figure: plate, solves });
}

export const currentModes = (): LayerModes => current().modes;
export const currentFigure = (): Figure => current().figure;

export const useModes = (): LayerModes => useSounding(currentModes);
export const useFigure = (): Figure => useSounding(currentFigure);

let compared: { modes: LayerModes; solves: number; errors: Map<number, number> } | undefined;

/** See `warburtonErrors`. */
export function currentWarburtonErrors(): Map<number, number> {
  const { modes, source } = current();
  const solves = solvesSoFar();
  if (compared?.modes !== modes || compared.solves !== solves) {
    compared = {
      modes,
      solves,
      errors: 'kind' in source ? new Map() : warburtonErrors(source, solutions),
    };
  }
  return compared.errors;
}
