// The places where the selected zone and the picture can be taken.

import { boundsOf, midpoint, rectangle, type Bounds } from '../../geometry/polygon';
import type { TableSize } from '../../plate/plate';
import type { Point } from '../../scene/scene';
import { gap, onTable } from '../../scene/zones/reshape';

/** As shares of the table's longer side, unzoomed: the room that a handle needs beside a corner. */
const ROOM = { split: 0.025, stretch: 0.015 };

/** Each corner of a box, with the opposite one, which stays in place. */
function boxHandles({ left, bottom, width, height }: Bounds) {
  const corners = rectangle([left, bottom], [left + width, bottom + height]);
  return corners.map((point, i) => ({ point, anchor: corners[(i + 2) % 4] }));
}

/** Besides its corners, a zone has handles that add a corner after another, and ones that stretch it. */
export function zoneHandles(polygon: Point[], table: TableSize, zoom: number) {
  const span = Math.max(table.length, table.width) / zoom;
  const splits = polygon
    .map((_, after) => ({ after, point: midpoint(polygon, after) }))
    .filter(({ after, point }) => gap(point, polygon[after], table) >= ROOM.split * span);
  const stretches = boxHandles(boundsOf(polygon)).filter(({ point }) =>
    polygon.every((corner) => gap(corner, point, table) >= ROOM.stretch * span),
  );
  return { splits, stretches };
}

/** A corner that lies beyond the table has its handle on the table's edge. */
export const pictureHandles = (box: Bounds) =>
  boxHandles(box).map(({ point, anchor }) => ({ point: onTable(point), anchor }));

export const pointsOf = (handles: { point: Point }[]) => handles.map(({ point }) => point);
