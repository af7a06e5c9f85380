// In the Rig view, Undo belongs to the rig, and leaves the scene's edits alone: they are out of sight.
// Only the scene's name shows, in the header. So a scene that was just opened there is taken back first.

import { stepOf, stopAll, type Core, type UndoHistory } from '../../core';
import type { Scene } from '../../scene/scene';

export function createRigHistory({ rig, scene, view }: Core): UndoHistory {
  /** The scene as it was when the view was shown, or when the rig last took a step. */
  let known = scene.current();
  const takenBack = new WeakSet<Scene>();
  const catchUp = () => (known = scene.current());
  view.subscribe(catchUp);
  rig.subscribe((now, before) => now.past !== before.past && catchUp());

  function undoScene(): void {
    takenBack.add(scene.current());
    scene.undo();
  }

  return {
    subscribe: (listener) => stopAll(...[rig, scene, view].map((one) => one.subscribe(listener))),
    next(step) {
      const { scene: shown, past, future } = scene.getState();
      const renamed = past.includes(known) && past.at(-1)?.name !== shown.name;
      if (step === 'undo' && renamed) return undoScene;
      const ofRig = stepOf(rig, rig.getState(), step);
      return ofRig ?? (step === 'redo' && takenBack.has(future[0]) ? scene.redo : undefined);
    },
  };
}
