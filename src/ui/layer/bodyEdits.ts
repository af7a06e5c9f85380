// Edits to the selected layer's body. Each is one undo step.

import { constrain } from '../../formats/parameter';
import { freezeModes } from '../../scene/body/freeze';
import { MODE_PARAMETERS } from '../../scene/body/parameters';
import { defaultBody, type Body, type ListedMode } from '../../scene/body/schema';
import { selected } from '../../scene/controls';
import type { Layer } from '../../scene/scene';
import { soundingScene } from '../../core/sounding';
import { notify } from '../../core/notices';
import { currentFigure, currentModes } from '../../core/selectedModes';
import { chooseMode } from '../../core/play';
import { editScene, useScene } from '../../core/scene';
import { solved } from '../../core/solver';

export type BodyKind = Body['kind'] | 'plate';

function editLayer(recipe: (layer: Layer) => void): void {
  editScene((scene) => recipe(selected(scene, useScene.getState().selection).layer));
}

function setBody(body?: Body): void {
  chooseMode(); // Its key would name some other mode of the new body.
  editLayer((layer) => (body ? (layer.body = body) : delete layer.body));
}

export function chooseBody(kind: BodyKind): void {
  const { scene, selection } = useScene.getState();
  if (selected(scene, selection).layer.body?.kind === 'modes') {
    notify({ topic: 'body', kind: 'info', text: 'Undo brings the list of modes back.' });
  }
  setBody(kind === 'plate' ? undefined : defaultBody(kind));
}

/** Replaces the plate or body that is shown by the list of its modes. */
export async function freezeBody(): Promise<void> {
  // A list made from the solver's first estimate would stay out of tune for good.
  while (currentModes().estimated)
    await solved([selected(soundingScene(), useScene.getState().selection).plate]);
  const { length, width } = currentFigure();
  setBody(freezeModes(currentModes(), length / width));
}

function editList(recipe: (modes: ListedMode[]) => void): void {
  editLayer(({ body }) => body?.kind === 'modes' && recipe(body.modes));
}

export function setListed(row: number, key: keyof typeof MODE_PARAMETERS, value: number): void {
  editList((modes) => (modes[row][key] = value));
}

/** A fifth above the last, so that it is heard as a mode of its own. */
export function addListed(): void {
  editList((modes) => {
    const { frequency, t60, gain } = modes[modes.length - 1];
    modes.push({ frequency: constrain(MODE_PARAMETERS.frequency, 1.5 * frequency), t60, gain });
  });
}

export function removeListed(row: number): void {
  chooseMode(); // The rows after it get new keys.
  editList((modes) => modes.length > 1 && modes.splice(row, 1));
}
