// The editor's own state, which is neither saved nor undone, and what pointer and keys both do to it.

import { stateOf, stopAll, storeOf, useFeature, useStore, type Core, type Stop } from '../../core';
import type { Point } from '../../scene/scene';
import { ellipse } from '../../geometry/figures';
import { boundsOf, contains, rectangle } from '../../geometry/polygon';
import { finely, gap } from '../../scene/zones/reshape';
import { panned, revealing, WHOLE_VIEW, zoomed, type Viewport } from '../../ui/table/viewport';
import { createZoneEdits } from './edits';

export type Tool =
  'play' | 'select' | 'rectangle' | 'ellipse' | 'polygon' | 'freehand' | 'picture' | 'pan';

/** These draw their figure into a box, from corner to corner. */
export const drawsBox = (tool: Tool) => tool === 'rectangle' || tool === 'ellipse';

const ZOOM_STEP = 2;

interface EditorState {
  tool: Tool;
  snapping: boolean;
  /** The points of the zone being drawn. */
  draft: Point[];
  /** Where the next point would go. */
  cursor?: Point;
  /** The chosen corner of the selected zone. */
  corner?: number;
  /** Where the pointer is, while it is over the table. */
  pointer?: Point;
  viewport: Viewport;
}

/** The outline of the zone being drawn, as far as the cursor. */
export function draftOutline({
  tool,
  draft,
  cursor,
}: Pick<EditorState, 'tool' | 'draft' | 'cursor'>): Point[] {
  const path = cursor ? [...draft, cursor] : draft;
  if (!drawsBox(tool) || path.length !== 2) return path;
  return tool === 'ellipse' ? ellipse(boundsOf(path)).map(finely) : rectangle(path[0], path[1]);
}

export function createZoneEditor(core: Core) {
  const edits = stateOf(core, createZoneEdits);
  const store = storeOf<EditorState>({
    tool: 'play',
    snapping: true,
    draft: [],
    viewport: WHOLE_VIEW,
  });
  const outline = () => core.scene.selected().zone.polygon;

  const chooseTool = (tool: Tool) =>
    store.setState({ tool, draft: [], cursor: undefined, corner: undefined });
  const chooseCorner = (corner?: number) => store.setState({ corner });

  const look = (change: (viewport: Viewport) => Viewport) =>
    store.setState(({ viewport }) => ({ viewport: change(viewport) }));
  const zoomBy = (factor: number, about?: Point) => look((view) => zoomed(view, factor, about));
  const showAll = () => look(() => WHOLE_VIEW);

  /** Only an outline that crosses itself has to wait, for the code that repairs it. */
  async function finishDrawing(points = store.getState().draft): Promise<void> {
    const { draft } = store.getState();
    const polygon = edits.needsRepair(points) ? await edits.untangled(points) : points;
    if (store.getState().draft !== draft) return;
    if (polygon && edits.addZone(polygon)) chooseTool('select');
    else if (store.getState().tool !== 'polygon') store.setState({ draft: [] });
  }

  return {
    ...store,
    outline,
    chooseTool,
    chooseCorner,
    finishDrawing,
    zoomBy,
    showAll,
    zoomIn: () => zoomBy(ZOOM_STEP),
    zoomOut: () => zoomBy(1 / ZOOM_STEP),
    pan: (by: Point) => look((view) => panned(view, by)),
    reveal: (point: Point) => look((view) => revealing(view, point)),
    /** Keeps the editor in step with the scene, while its view is shown. */
    start(): Stop {
      const following = core.scene.subscribe(({ scene, selection }, before) => {
        const lostPicture = store.getState().tool === 'picture' && !scene.background;
        if (lostPicture || !core.scene.areVersions(scene, before.scene)) chooseTool('play');
        const { corner = -1 } = store.getState();
        if (selection.zone !== before.selection.zone || corner >= outline().length) chooseCorner();
      });
      return stopAll(following, () => chooseTool('play'), showAll);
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
      const onEnd = [draft.at(0), draft.at(-1)].some(
        (end) => end && gap(end, point, core.rig.current().size) <= reach,
      );
      if (!onEnd) store.setState({ draft: [...draft, point] });
      else if (draft.length >= 3) void finishDrawing();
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
