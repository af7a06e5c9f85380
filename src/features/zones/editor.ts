// The editor's own state, which is neither saved nor undone, and what pointer and keys both do to it.

import { createStore } from 'zustand';
import { stateOf, type Core } from '../../core';
import type { Point } from '../../scene/scene';
import { gap, snapPoint } from '../../scene/zones/reshape';
import { createZoneEdits } from './edits';

export type Tool = 'play' | 'select' | 'rectangle' | 'polygon' | 'freehand';

interface EditorState {
  tool: Tool;
  snapping: boolean;
  /** The points of the zone being drawn. */
  draft: Point[];
  /** Where the next point would go. */
  cursor?: Point;
  /** The chosen corner of the selected zone. */
  corner?: number;
}

export function createZoneEditor(core: Core) {
  const edits = stateOf(core, createZoneEdits);

  const store = createStore<EditorState>(() => ({ tool: 'play', snapping: true, draft: [] }));

  const chooseTool = (tool: Tool) =>
    store.setState({ tool, draft: [], cursor: undefined, corner: undefined });

  const chooseCorner = (corner?: number) => store.setState({ corner });

  /** Keeps the editor in step with the scene. Returns a function that stops that. */
  const followScene = () =>
    core.scene.subscribe(({ scene, selection }, before) => {
      if (scene.name !== before.scene.name) chooseTool('play'); // Another scene has opened.
      const { corner = -1 } = store.getState();
      if (
        selection.zone !== before.selection.zone ||
        corner >= core.scene.selected().zone.polygon.length
      )
        chooseCorner();
    });

  const outlinesExcept = (id?: string) =>
    core.scene.current().zones.flatMap((zone) => (zone.id === id ? [] : [zone.polygon]));

  const snapped = (point: Point, reach: number, except?: string) =>
    snapPoint(point, outlinesExcept(except), reach);

  function finishDrawing(outline = store.getState().draft): void {
    if (edits.addZone(outline)) chooseTool('select');
    else if (store.getState().tool !== 'polygon') store.setState({ draft: [] });
  }

  /** Adds a corner to the polygon being drawn. One on its first or last corner closes it. */
  function placeCorner(point: Point, reach: number): void {
    const { draft } = store.getState();
    const onEnd = [draft.at(0), draft.at(-1)].some((end) => end && gap(end, point) <= reach);
    if (!onEnd) store.setState({ draft: [...draft, point] });
    else if (draft.length >= 3) finishDrawing();
  }

  function splitSide(): void {
    const { corner = 0 } = store.getState();
    if (edits.addCorner(corner)) chooseCorner(corner + 1);
  }

  /** Removes the smallest thing that is chosen: a drawn point, a corner, or the zone. */
  function removeChosen(): void {
    const { tool, draft, corner } = store.getState();
    if (tool !== 'select') return store.setState({ draft: draft.slice(0, -1) });
    if (corner === undefined) return edits.deleteZone();
    edits.removeCorner(corner);
    chooseCorner(Math.min(corner, core.scene.selected().zone.polygon.length - 1));
  }

  return {
    ...store,
    chooseTool,
    chooseCorner,
    followScene,
    outlinesExcept,
    snapped,
    finishDrawing,
    placeCorner,
    splitSide,
    removeChosen,
  };
}
