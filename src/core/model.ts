// The selected plate, or the body that sounds in its place, and its modes, as the views show them.

import { InputError } from '../formats/errors';
import type { Body } from '../scene/body/schema';
import { plateModes, warburtonErrors } from '../plate/modes';
import type { Plate } from '../plate/plate';
import { until } from '../runtime/timers';
import { bodyFigure, type Figure } from '../scene/body/figure';
import { bodyModes, type LayerModes } from '../scene/body/modes';
import { selected } from '../scene/controls';
import type { LiveMappings } from './mappings';
import type { SceneEditor } from './scene';
import type { PlateSolver } from './solver/solver';

export type SelectedModel = ReturnType<typeof createSelectedModel>;

export function createSelectedModel(
  scene: SceneEditor,
  mappings: LiveMappings,
  solver: PlateSolver,
) {
  let latest:
    { source: Plate | Body; modes: LayerModes; figure: Figure; solves: number } | undefined;
  let compared: { modes: LayerModes; solves: number; errors: Map<number, number> } | undefined;

  /** The selection in the sounding scene, so with the mappings applied. */
  const sounding = () => selected(mappings.soundingScene(), scene.getState().selection);

  /** The same objects for as long as the sound is the same. */
  function current() {
    const {
      layer: { body },
      plate,
    } = sounding();
    const { solves } = solver.getState();
    const outdated = latest?.modes.estimated && latest.solves !== solves;
    if (latest?.source === (body ?? plate) && !outdated) return latest;
    return (latest = body
      ? { source: body, modes: bodyModes(body), figure: bodyFigure(body), solves }
      : { source: plate, modes: plateModes(plate, solver.solutions), figure: plate, solves });
  }

  /** Why the selected plate cannot be solved, if it cannot. */
  const refusal = () =>
    current().modes.estimated ? solver.refusalOf(sounding().plate) : undefined;

  return {
    sounding,
    modes: (): LayerModes => current().modes,
    figure: (): Figure => current().figure,
    /** Resolves once `modes` are exact, and no longer the solver's first estimate. Rejects if they never will be. */
    async solved(): Promise<void> {
      await until(() => !current().modes.estimated || refusal() !== undefined);
      if (current().modes.estimated) throw new InputError(refusal());
    },
    refusal,
    /** See `warburtonErrors`. */
    solverErrors(): Map<number, number> {
      const { modes, source } = current();
      const { solves } = solver.getState();
      if (compared?.modes !== modes || compared.solves !== solves) {
        compared = {
          modes,
          solves,
          errors: 'kind' in source ? new Map() : warburtonErrors(source, solver.solutions),
        };
      }
      return compared.errors;
    },
  };
}
