// The editor's own state, which is neither saved nor undone, and what pointer and keys both do to it.

import { stateOf, stopAll, storeOf, useFeature, useStore, type Core, type Stop } from '../../core';
import type { Point } from '../../scene/scene';
import { contains } from '../../geometry/polygon';
import { gap } from '../../scene/zones/reshape';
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
  const store = storeOf<EditorState>({ tool: 'play', snapping: true, draft: [] });
  const outline = () => core.scene.selected().zone.polygon;

  const chooseTool = (tool: Tool) =>
    store.setState({ tool, draft: [], cursor: undefined, corner: undefined });
  const chooseCorner = (corner?: number) => store.setState({ corner });

  function finishDrawing(points = store.getState().draft): void {
    if (edits.addZone(points)) chooseTool('select');
    else if (store.getState().tool !== 'polygon') store.setState({ draft: [] });
  }

  return {
    ...store,
    outline,
    chooseTool,
    chooseCorner,
    finishDrawing,
    /** Keeps the editor in step with the scene, while its view is shown. */
    start(): Stop {
      const following = core.scene.subscribe(({ scene, selection }, before) => {
        if (!core.scene.areVersions(scene, before.scene)) chooseTool('play');
        const { corner = -1 } = store.getState();
        if (selection.zone !== before.selection.zone || corner >= outline().length) chooseCorner();
      });
      return stopAll(following, () => chooseTool('play'));
    },
    /** Selects the topmost zone whose outline holds a point, however soft its edge is. */
    selectAt(point: Point): boolean {
      const zone = core.scene.current().zones.findLast(({ polygon }) => contains(polygon, point));
      if (zone) core.scene.selectZone(zone.id);
      return zone !== undefined;
    },
    /** Adds a corner to the polygon being drawn. One on its first or last corner closes it. */
    placeCorner(point: Point, reach: number): void {
      const { draft } = store.getState();
      const onEnd = [draft.at(0), draft.at(-1)].some((end) => end && gap(end, point) <= reach);
      if (!onEnd) store.setState({ draft: [...draft, point] });
      else if (draft.length >= 3) finishDrawing();
    },
    splitSide(): void {
      const { corner = 0 } = store.getState();
      if (edits.addCorner(corner)) chooseCorner(corner + 1);
    },
    /** Removes the smallest thing that is chosen: a drawn point, a corner, or the zone. */
    removeChosen(): void {
      const { tool, draft, corner } = store.getState();
      if (tool !== 'select') return store.setState({ draft: draft.slice(0, -1) });
      if (corner === undefined) return edits.deleteZone();
      edits.removeCorner(corner);
      chooseCorner(Math.min(corner, outline().length - 1));
    },
  };
}

export const useEditor = <T>(select: (state: EditorState) => T) =>
  useStore(useFeature(createZoneEditor), select);
