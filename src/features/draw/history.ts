// In Draw, Undo takes back strokes and edits of the scene alike, the latest first.

import { shallow } from 'zustand/shallow';
import { stateOf, stepOf, stopAll, type Core, type UndoHistory } from '../../core';
import type { Scene } from '../../scene/scene';
import { createInk, type InkStep } from './ink';

/** Whether an edit only put another pen in the hand. */
const isPenChoice = (before: Scene, after: Scene) =>
  before.pen.surface !== after.pen.surface && shallow({ ...before, pen: after.pen }, after);

export function createDrawHistory(core: Core): UndoHistory {
  const { scene } = core;
  const drawing = stateOf(core, createInk);

  /** A change of pen does not count: whoever picks one up and presses Undo means the last stroke. */
  function editedSince(step: InkStep): boolean {
    const known = new Set([...step.scenePast, step.scene]);
    const { past, scene: now } = scene.getState();
    return [...past, now]
      .slice(1)
      .some((after, i) => !known.has(after) && !isPenChoice(past[i], after));
  }

  const undoneSince = (step: InkStep) => scene.getState().future.includes(step.scene);

  return {
    subscribe: (listener) => stopAll(scene.subscribe(listener), drawing.subscribe(listener)),
    next(step) {
      const { past, future } = drawing.shown();
      const stroke = (step === 'undo' ? past : future).at(-1);
      const sceneIsNearer = step === 'undo' ? editedSince : undoneSince;
      if (stroke && !sceneIsNearer(stroke)) return drawing[step];
      return stepOf(scene, scene.getState(), step);
    },
  };
}
