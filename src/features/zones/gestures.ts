// What a press, a drag and a release do with each tool.

import { stateOf, type Core } from '../../core';
import { boundsOf, contains, simplify } from '../../geometry/polygon';
import type { Point } from '../../scene/scene';
import { movedBox, scaledBox } from '../../scene/zones/pictureBox';
import {
  fromMetres,
  gap,
  moved,
  nearestIndex,
  onTable,
  snapPoint,
  squared,
  stretched,
  toMetres,
} from '../../scene/zones/reshape';
import { createZoneEditor, draftOutline } from './editor';
import { createZoneEdits } from './edits';
import { pictureHandles, pointsOf, zoneHandles } from './handles';
import { createPictureEdits } from './pictureEdits';

/** A pointer on the table. Its distances are in metres of the table. */
export interface Aim {
  point: Point;
  /** The size of a pixel on screen. */
  pixel: number;
  /** How near a handle must be to be taken. */
  grab: number;
  /** How near a neighbour must be to attract. It is 0 with snapping off. */
  snap: number;
  /** Whether a box is to be as long as it is wide. */
  square?: boolean;
}

export interface Gesture {
  drag?(aim: Aim): void;
  release?(aim: Aim): void;
}

const DRAG = 'drag';
/** How far a freehand outline may stray from the stroke. */
const FREEHAND_PIXELS = 1.5;

const from = ([ax, ay]: Point, [bx, by]: Point): Point => [bx - ax, by - ay];

/** Each tool's method takes the press, and returns what the drag and the release after it do. */
export function createGestures(core: Core) {
  const edits = stateOf(core, createZoneEdits);
  const editor = stateOf(core, createZoneEditor);
  const picture = stateOf(core, createPictureEdits);
  const table = () => core.rig.current().size;

  const outlinesExcept = (id?: string) =>
    core.scene.current().zones.flatMap((zone) => (zone.id === id ? [] : [zone.polygon]));
  const snapped = ({ point, snap }: Aim, except?: string) =>
    snapPoint(point, outlinesExcept(except), snap, table());
  const hover = (aim: Aim) => editor.setState({ cursor: snapped(aim) });

  /** The corner of a box that lies opposite `anchor`. */
  const farCorner = (anchor: Point, aim: Aim, except?: string) =>
    aim.square ? squared(anchor, snapped(aim, except), table()) : snapped(aim, except);

  /** Inside a small zone the handles reach less far, or there would be nowhere to move it by. */
  function handleReach(polygon: Point[], { point, grab }: Aim): number {
    if (!contains(polygon, point)) return grab;
    const { width, height } = boundsOf(polygon);
    return Math.min(grab, Math.min(...toMetres([width, height], table())) / 3);
  }

  function dragCorner(corner: number): Gesture {
    const { id, polygon } = core.scene.selected().zone;
    editor.chooseCorner(corner);
    return { drag: (aim) => edits.reshapeZone(polygon.with(corner, snapped(aim, id)), DRAG) };
  }

  function dragZone(start: Point): Gesture {
    const { id, polygon } = core.scene.selected().zone;
    const neighbours = outlinesExcept(id);
    return {
      drag({ point, snap }) {
        const snapping = { neighbours, reach: snap, table: table() };
        edits.reshapeZone(moved(polygon, from(start, point), snapping), DRAG);
      },
    };
  }

  function stretchZone(anchor: Point): Gesture {
    const { id, polygon } = core.scene.selected().zone;
    return {
      drag: (aim) =>
        edits.reshapeZone(stretched(polygon, boundsOf([anchor, farCorner(anchor, aim, id)])), DRAG),
    };
  }

  function drawBox(aim: Aim): Gesture {
    const start = snapped(aim);
    editor.setState({ draft: [start], cursor: start });
    return {
      drag: (end) => editor.setState({ cursor: farCorner(start, end) }),
      release: () => void editor.finishDrawing(draftOutline(editor.getState())),
    };
  }

  return {
    hover,
    select(aim: Aim): Gesture {
      const polygon = editor.outline();
      const { splits, stretches } = zoneHandles(polygon, table(), editor.getState().viewport.zoom);
      const handles = [...polygon, ...pointsOf(splits), ...pointsOf(stretches)];
      const handle = nearestIndex(handles, aim.point, handleReach(polygon, aim), table());
      if (handle !== undefined && handle < polygon.length) return dragCorner(handle);
      editor.chooseCorner();
      if (handle === undefined) return editor.selectAt(aim.point) ? dragZone(aim.point) : {};
      const split = splits.at(handle - polygon.length);
      if (!split) return stretchZone(stretches[handle - polygon.length - splits.length].anchor);
      return edits.addCorner(split.after, DRAG) ? dragCorner(split.after + 1) : {};
    },
    rectangle: drawBox,
    ellipse: drawBox,
    polygon(aim: Aim): Gesture {
      hover(aim);
      return { drag: hover, release: (end) => editor.placeCorner(snapped(end), end.grab) };
    },
    freehand({ point, pixel }: Aim): Gesture {
      const path = [onTable(point)];
      return {
        drag(aim) {
          path.push(onTable(aim.point));
          editor.setState({ draft: [...path], cursor: undefined });
        },
        release() {
          const few = simplify(
            path.map((one) => toMetres(one, table())),
            FREEHAND_PIXELS * pixel,
          );
          void editor.finishDrawing(few.map((one) => onTable(fromMetres(one, table()))));
        },
      };
    },
    picture({ point: start, grab }: Aim): Gesture {
      const box = picture.box();
      if (!box) return {};
      const handles = pictureHandles(box);
      const handle = nearestIndex(pointsOf(handles), start, grab, table());
      if (handle === undefined)
        return {
          drag: ({ point }) => picture.place(() => movedBox(box, from(start, point)), DRAG),
        };
      const { anchor } = handles[handle];
      const reach = (point: Point) => gap(anchor, point, table()) || grab;
      return {
        drag: ({ point }) =>
          picture.place(() => scaledBox(box, reach(point) / reach(start), anchor), DRAG),
      };
    },
    /** The position that was pressed stays under the pointer. */
    pan: ({ point: start }: Aim): Gesture => ({
      drag: ({ point }) => editor.pan(from(point, start)),
    }),
  };
}
