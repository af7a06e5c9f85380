// The scene being edited, with its undo history.

import { produce } from 'immer';
import { create } from 'zustand';
import type { Plate } from '../plate/plate';
import { absoluteAddress, findControl, selected, type Selection } from '../scene/controls';
import { defaultScene, type Scene } from '../scene/scene';

const HISTORY_LENGTH = 200;
/** Edits of one thing that follow each other this closely are undone together. */
const GESTURE_MILLISECONDS = 800;

interface SceneState {
  scene: Scene;
  selection: Selection;
  past: Scene[];
  future: Scene[];
}

const FIRST: Selection = { zone: '', layer: 0, model: 0 };

const showing = (scene: Scene, selection: Selection) => ({
  scene,
  selection: selected(scene, selection).selection,
});

export const useScene = create<SceneState>(() => ({
  ...showing(defaultScene(), FIRST),
  past: [],
  future: [],
}));

let lastGesture: { name: string; time: number } | undefined;
let held = false;

/** While a pointer is down, its edits are one undo step however long it rests. */
export function holdGesture(holding: boolean): void {
  held = holding;
  lastGesture = undefined;
}

function commit(next: Scene, gesture?: string): void {
  const { scene, selection, past } = useScene.getState();
  if (next === scene) return;
  const time = Date.now();
  const continued =
    gesture !== undefined &&
    lastGesture?.name === gesture &&
    (held || time - lastGesture.time < GESTURE_MILLISECONDS);
  lastGesture = gesture === undefined ? undefined : { name: gesture, time };
  useScene.setState({
    ...showing(next, selection),
    past: continued ? past : [...past.slice(1 - HISTORY_LENGTH), scene],
    future: [],
  });
}

/** Changes a draft of the scene. A run of edits with the same `gesture` is one undo step. */
export function editScene(recipe: (scene: Scene) => void, gesture?: string): void {
  commit(
    produce(useScene.getState().scene, (draft) => void recipe(draft)),
    gesture,
  );
}

export function editPlate(recipe: (plate: Plate) => void): void {
  editScene((scene) => recipe(selected(scene, useScene.getState().selection).plate));
}

export function setControl(address: string, value: number, gesture = address): void {
  const absolute = absoluteAddress(address, useScene.getState().selection);
  editScene((scene) => findControl(scene, absolute)?.set(value), gesture);
}

/** Replaces the scene. Undo brings the old one back. */
export function openScene(scene: Scene): void {
  commit(scene);
  select({ ...FIRST, zone: scene.zones[0].id });
}

/** Starts from a saved scene, with no history. */
export function restoreScene(scene: Scene): void {
  useScene.setState({ ...showing(scene, FIRST), past: [], future: [] });
}

export function select(selection: Partial<Selection>): void {
  useScene.setState((state) => showing(state.scene, { ...state.selection, ...selection }));
}

export function undo(): void {
  const { scene, selection, past, future } = useScene.getState();
  const previous = past.at(-1);
  if (!previous) return;
  lastGesture = undefined;
  useScene.setState({
    ...showing(previous, selection),
    past: past.slice(0, -1),
    future: [scene, ...future],
  });
}

export function redo(): void {
  const { scene, selection, past, future } = useScene.getState();
  if (future.length === 0) return;
  lastGesture = undefined;
  useScene.setState({
    ...showing(future[0], selection),
    past: [...past, scene],
    future: future.slice(1),
  });
}
