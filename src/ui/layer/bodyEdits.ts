// Edits to the selected layer's body. Each is one undo step.

import type { Core } from '../../core';
import { constrain } from '../../formats/parameter';
import { freezeModes } from '../../scene/body/freeze';
import { MODE_PARAMETERS } from '../../scene/body/parameters';
import { defaultBody, type Body, type ListedMode } from '../../scene/body/schema';
import { selected } from '../../scene/controls';
import type { Layer } from '../../scene/scene';

export function createBodyEdits({ scene, play, model, notices }: Core) {
  const editLayer = (recipe: (layer: Layer) => void) =>
    scene.edit((draft) => recipe(selected(draft, scene.getState().selection).layer));

  const editList = (recipe: (modes: ListedMode[]) => void) =>
    editLayer(({ body }) => body?.kind === 'modes' && recipe(body.modes));

  function setBody(body?: Body): void {
    play.chooseMode(); // The chosen mode's key would name some other mode of the new body.
    editLayer((layer) => (body ? (layer.body = body) : delete layer.body));
  }

  return {
    choose(kind: Body['kind'] | 'plate'): void {
      if (scene.selected().layer.body?.kind === 'modes') {
        notices.notify({
          topic: 'body',
          kind: 'info',
          text: 'Undo brings the list of modes back.',
        });
      }
      setBody(kind === 'plate' ? undefined : defaultBody(kind));
    },
    /** Replaces the plate or body that is shown by the list of its modes. */
    async freeze(): Promise<void> {
      // A list made from the solver's first estimate would stay out of tune for good.
      await model.solved();
      const figure = model.figure();
      setBody(freezeModes(model.modes(), figure.length / figure.width, figure));
    },
    setCell: (row: number, key: keyof typeof MODE_PARAMETERS, value: number) =>
      editList((modes) => (modes[row][key] = value)),
    /** A fifth above the last, so that it is heard as a mode of its own. */
    addRow: () =>
      editList((modes) => {
        const { frequency, t60, gain } = modes[modes.length - 1];
        modes.push({ frequency: constrain(MODE_PARAMETERS.frequency, 1.5 * frequency), t60, gain });
      }),
    removeRow(row: number): void {
      play.chooseMode(); // The rows after it get new keys, so the chosen key could name another.
      editList((modes) => modes.length > 1 && modes.splice(row, 1));
    },
  };
}
