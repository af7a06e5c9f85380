// The editor's own state, which is neither saved nor undone, and what pointer and keys both do to it.

import { create } from 'zustand';
import { gap, snapPoint } from '../../scene/zones/reshape';
import type { Point } from '../../scene/scene';
import { useScene } from '../../core/scene';
import { addCorner, addZone, currentZone, deleteZone, removeCorner } from './edits';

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

export const useEditor = create<EditorState>(() => ({ tool: 'play', snapping: true, draft: [] }));

export const chooseTool = (tool: Tool) =>
  useEditor.setState({ tool, draft: [], cursor: undefined, corner: undefined });

export const chooseCorner = (corner?: number) => useEditor.setState({ corner });

/** Keeps the editor in step with the scene. Returns a function that stops that. */
export const followScene = () =>
  useScene.subscribe(({ scene, selection }, before) => {
    if (scene.name !== before.scene.name) chooseTool('play'); // Another scene has opened.
    const { corner = -1 } = useEditor.getState();
    if (selection.zone !== before.selection.zone || corner >= currentZone().polygon.length)
      chooseCorner();
  });

export const outlinesExcept = (id?: string) =>
  useScene.getState().scene.zones.flatMap((zone) => (zone.id === id ? [] : [zone.polygon]));

export const snapped = (point: Point, reach: number, except?: string) =>
  snapPoint(point, outlinesExcept(except), reach);

export function finishDrawing(outline = useEditor.getState().draft): void {
  if (addZone(outline)) chooseTool('select');
  else if (useEditor.getState().tool !== 'polygon') useEditor.setState({ draft: [] });
}

/** Adds a corner to the polygon being drawn. One on its first or last corner closes it. */
export function placeCorner(point: Point, reach: number): void {
  const { draft } = useEditor.getState();
  const onEnd = [draft.at(0), draft.at(-1)].some((end) => end && gap(end, point) <= reach);
  if (!onEnd) useEditor.setState({ draft: [...draft, point] });
  else if (draft.length >= 3) finishDrawing();
}

export function splitSide(): void {
  const { corner = 0 } = useEditor.getState();
  if (addCorner(corner)) chooseCorner(corner + 1);
}

/** Removes the smallest thing that is chosen: a drawn point, a corner, or the zone. */
export function removeChosen(): void {
  const { tool, draft, corner } = useEditor.getState();
  if (tool !== 'select') return useEditor.setState({ draft: draft.slice(0, -1) });
  if (corner === undefined) return deleteZone();
  removeCorner(corner);
  chooseCorner(Math.min(corner, currentZone().polygon.length - 1));
}
