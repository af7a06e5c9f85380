// Edits to the selected layer's body. Each is one undo step.

import type { Core } from '../../core';
import { constrain } from '../../formats/parameter';
import { freezeModes } from '../../scene/body/freeze';
import { MODE_PARAMETERS } from '../../scene/body/parameters';
import { defaultBody, type Body, type ListedMode } from '../../scene/body/schema';
import { selected } from '../../scene/controls';
import type { Layer } from '../../scene/scene';

export type BodyKind = Body['kind'] | 'plate';

export function createBodyEdits(core: Core) {
  function editLayer(recipe: (layer: Layer) => void): void {
    core.scene.edit((scene) => recipe(selected(scene, core.scene.getState().selection).layer));
  }

  function setBody(body?: Body): void {
    core.play.chooseMode(); // Its key would name some other mode of the new body.
    editLayer((layer) => (body ? (layer.body = body) : delete layer.body));
  }

  function chooseBody(kind: BodyKind): void {
    if (core.scene.selected().layer.body?.kind === 'modes') {
      core.notices.notify({
        topic: 'body',
        kind: 'info',
        text: 'Undo brings the list of modes back.',
      });
    }
    setBody(kind === 'plate' ? undefined : defaultBody(kind));
  }

  /** Replaces the plate or body that is shown by the list of its modes. */
  async function freezeBody(): Promise<void> {
    // A list made from the solver's first estimate would stay out of tune for good.
    await core.model.solved();
    const { length, width } = core.model.figure();
    setBody(freezeModes(core.model.modes(), length / width));
  }

  function editList(recipe: (modes: ListedMode[]) => void): void {
    editLayer(({ body }) => body?.kind === 'modes' && recipe(body.modes));
  }

  function setListed(row: number, key: keyof typeof MODE_PARAMETERS, value: number): void {
    editList((modes) => (modes[row][key] = value));
  }

  /** A fifth above the last, so that it is heard as a mode of its own. */
  function addListed(): void {
    editList((modes) => {
      const { frequency, t60, gain } = modes[modes.length - 1];
      modes.push({ frequency: constrain(MODE_PARAMETERS.frequency, 1.5 * frequency), t60, gain });
    });
  }

  function removeListed(row: number): void {
    core.play.chooseMode(); // The rows after it get new keys.
    editList((modes) => modes.length > 1 && modes.splice(row, 1));
  }

  return { chooseBody, freezeBody, setListed, addListed, removeListed };
}
