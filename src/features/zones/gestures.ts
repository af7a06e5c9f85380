// What a press, a drag and a release do with each tool.

import { stateOf, type Core } from '../../core';
import type { Point } from '../../scene/scene';
import { boundsOf, contains, midpoint, rectangle, simplify } from '../../geometry/polygon';
import { gap, moved, nearestIndex, onTable, snapPoint } from '../../scene/zones/reshape';
import { createZoneEditor } from './editor';
import { createZoneEdits } from './edits';

/** A pointer on the table. Its distances are in metres of the table. */
export interface Aim {
  point: Point;
  /** How near a handle must be to be taken. */
  grab: number;
  /** How near a neighbour must be to attract. It is 0 with snapping off. */
  snap: number;
}

export interface Gesture {
  drag?(aim: Aim): void;
  release?(aim: Aim): void;
}

const DRAG = 'drag zone';
/** As a share of the table: about a millimetre. */
const FREEHAND_TOLERANCE = 0.0025;
/** In metres. A shorter side has no room for a handle between its corners. */
const SHORTEST_SPLIT = 0.03;

/** The handles that add a corner, each with the corner that its side starts at. */
export const splitHandles = (polygon: Point[]) =>
  polygon
    .map((_, after) => ({ after, point: midpoint(polygon, after) }))
    .filter(({ after, point }) => 2 * gap(point, polygon[after]) >= SHORTEST_SPLIT);

/** Inside a small zone the handles reach less far, or there would be nowhere to move it by. */
function handleReach(polygon: Point[], { point, grab }: Aim): number {
  if (!contains(polygon, point)) return grab;
  const { width, height } = boundsOf(polygon);
  return Math.min(grab, gap([0, 0], [width, 0]) / 3, gap([0, 0], [0, height]) / 3);
}

/** Each tool's method takes the press, and returns what the drag and the release after it do. */
export function createGestures(core: Core) {
  const edits = stateOf(core, createZoneEdits);
  const editor = stateOf(core, createZoneEditor);

  const outlinesExcept = (id?: string) =>
    core.scene.current().zones.flatMap((zone) => (zone.id === id ? [] : [zone.polygon]));
  const snapped = ({ point, snap }: Aim, except?: string) =>
    snapPoint(point, outlinesExcept(except), snap);
  const hover = (aim: Aim) => editor.setState({ cursor: snapped(aim) });

  function dragCorner(corner: number): Gesture {
    const { id, polygon } = core.scene.selected().zone;
    editor.chooseCorner(corner);
    return { drag: (aim) => edits.reshapeZone(polygon.with(corner, snapped(aim, id)), DRAG) };
  }

  function dragZone([x, y]: Point): Gesture {
    const { id, polygon } = core.scene.selected().zone;
    const neighbours = outlinesExcept(id);
    return {
      drag: ({ point, snap }) =>
        edits.reshapeZone(moved(polygon, [point[0] - x, point[1] - y], neighbours, snap), DRAG),
    };
  }

  return {
    hover,
    select(aim: Aim): Gesture {
      const polygon = editor.outline();
      const splits = splitHandles(polygon);
      const handles = [...polygon, ...splits.map(({ point }) => point)];
      const handle = nearestIndex(handles, aim.point, handleReach(polygon, aim));
      if (handle === undefined) {
        editor.chooseCorner();
        return editor.selectAt(aim.point) ? dragZone(aim.point) : {};
      }
      if (handle < polygon.length) return dragCorner(handle);
      const { after } = splits[handle - polygon.length];
      return edits.addCorner(after, DRAG) ? dragCorner(after + 1) : {};
    },
    rectangle(aim: Aim): Gesture {
      const start = snapped(aim);
      editor.setState({ draft: [start], cursor: start });
      return {
        drag: hover,
        release: (end) => editor.finishDrawing(rectangle(start, snapped(end))),
      };
    },
    polygon(aim: Aim): Gesture {
      hover(aim);
      return { drag: hover, release: (end) => editor.placeCorner(snapped(end), end.grab) };
    },
    freehand({ point }: Aim): Gesture {
      const path = [onTable(point)];
      return {
        drag(aim) {
          path.push(onTable(aim.point));
          editor.setState({ draft: [...path], cursor: undefined });
        },
        release: () => editor.finishDrawing(simplify(path, FREEHAND_TOLERANCE)),
      };
    },
  };
}
