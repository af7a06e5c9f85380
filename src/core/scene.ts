// The scene being edited, with its undo history.

import { produce } from 'immer';
import type { Plate } from '../plate/plate';
import { selected, type Selection } from '../scene/controls';
import { defaultScene, type Scene, type Zone } from '../scene/scene';
import { storeOf } from './store';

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

export type SceneEditor = ReturnType<typeof createSceneEditor>;

export function createSceneEditor() {
  const store = storeOf<SceneState>({ ...showing(defaultScene(), FIRST), past: [], future: [] });

  const current = () => store.getState().scene;
  const chosen = () => selected(current(), store.getState().selection);
  let lastGesture: { name: string; time: number } | undefined;
  let held = false;
  /** For an edited scene, the opened one that it stems from. */
  const origins = new WeakMap<Scene, Scene>();
  const originOf = (scene: Scene) => origins.get(scene) ?? scene;

  /** While a pointer is down, its edits are one undo step however long it rests. */
  function holdGesture(holding: boolean): void {
    held = holding;
    lastGesture = undefined;
  }

  function commit(next: Scene, gesture?: string): void {
    const { scene, selection, past } = store.getState();
    if (next === scene) return;
    const time = Date.now();
    const continued =
      gesture !== undefined &&
      lastGesture?.name === gesture &&
      (held || time - lastGesture.time < GESTURE_MILLISECONDS);
    lastGesture = gesture === undefined ? undefined : { name: gesture, time };
    store.setState({
      ...showing(next, selection),
      past: continued ? past : [...past.slice(1 - HISTORY_LENGTH), scene],
      future: [],
    });
  }

  /** Changes a draft of the scene. A run of edits with the same `gesture` is one undo step. */
  function edit(recipe: (scene: Scene) => void, gesture?: string): void {
    const next = produce(current(), (draft) => void recipe(draft));
    origins.set(next, originOf(current()));
    commit(next, gesture);
  }

  /** Completes the last change, and so makes no undo step of its own. */
  function amend(next: Scene): void {
    if (next === current()) return;
    origins.set(next, originOf(current()));
    store.setState({ scene: next });
  }

  /** For an edit that is kept outside the scene. Like any other, it ends the gesture and the redo. */
  function noteOutsideEdit(): void {
    lastGesture = undefined;
    if (store.getState().future.length > 0) store.setState({ future: [] });
  }

  function editPlate(recipe: (plate: Plate) => void): void {
    edit((scene) => recipe(selected(scene, store.getState().selection).plate));
  }

  function editZone(recipe: (zone: Zone) => void, gesture?: string): void {
    const index = current().zones.indexOf(chosen().zone);
    edit((scene) => recipe(scene.zones[index]), gesture);
  }

  /** Replaces the scene. Undo brings the old one back. */
  function open(scene: Scene): void {
    commit(scene);
    select({ ...FIRST, zone: scene.zones[0].id });
  }

  /** Starts from a saved scene, with no history. */
  function restore(scene: Scene): void {
    store.setState({ ...showing(scene, FIRST), past: [], future: [] });
  }

  function select(selection: Partial<Selection>): void {
    store.setState((state) => showing(state.scene, { ...state.selection, ...selection }));
  }

  function undo(): void {
    const { scene, selection, past, future } = store.getState();
    const previous = past.at(-1);
    if (!previous) return;
    lastGesture = undefined;
    store.setState({
      ...showing(previous, selection),
      past: past.slice(0, -1),
      future: [scene, ...future],
    });
  }

  function redo(): void {
    const { scene, selection, past, future } = store.getState();
    if (future.length === 0) return;
    lastGesture = undefined;
    store.setState({
      ...showing(future[0], selection),
      past: [...past, scene],
      future: future.slice(1),
    });
  }

  function selectZone(zone: string): void {
    if (zone !== chosen().zone.id) select({ zone, layer: 0, model: 0 });
  }

  return {
    ...store,
    current,
    selected: chosen,
    /** Whether only edits lie between two scenes, and no opening. Their names do not tell. */
    areVersions: (a: Scene, b: Scene) => originOf(a) === originOf(b),
    holdGesture,
    edit,
    amend,
    noteOutsideEdit,
    editPlate,
    editZone,
    open,
    restore,
    select,
    selectZone,
    undo,
    redo,
  };
}
