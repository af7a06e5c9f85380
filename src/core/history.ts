// What Undo and Redo act on. The header's buttons and the keys ask the same history, so they agree.

import type { SceneEditor } from './scene';
import type { Subscribable } from './store';

export type UndoStep = 'undo' | 'redo';

export interface UndoHistory extends Subscribable {
  /** The function that takes this step, if there is one to take. It must not be made anew each time. */
  next(step: UndoStep): (() => void) | undefined;
}

/** The `undo` or `redo` of an editor, unless its history has no such step. */
export const stepOf = (
  editor: Record<UndoStep, () => void>,
  { past, future }: { past: unknown[]; future: unknown[] },
  step: UndoStep,
) => ((step === 'undo' ? past : future).length > 0 ? editor[step] : undefined);

/** The history of every view that names no other. */
export const createSceneHistory = ({ scene }: { scene: SceneEditor }): UndoHistory => ({
  subscribe: scene.subscribe,
  next: (step) => stepOf(scene, scene.getState(), step),
});
