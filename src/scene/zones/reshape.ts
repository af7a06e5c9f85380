// The geometry of editing: moving and snapping outlines, which always stay on the table.

import { clamp } from '../../dsp/math';
import { TABLE_SIZE } from '../../plate/plate';
import type { Point } from '../scene';
import { boundsOf, distanceToSegment, nearestOnSegment } from '../../geometry/polygon';

type Outline = readonly Point[];

/** Five decimals are far finer than a finger, and keep a scene file readable. */
const tidy = (value: number) => Number(clamp(value, 0, 1).toFixed(5));

export const onTable = ([x, y]: Point): Point => [tidy(x), tidy(y)];

const toMetres = ([x, y]: Point): Point => [x * TABLE_SIZE.length, y * TABLE_SIZE.width];
const fromMetres = ([x, y]: Point): Point => [x / TABLE_SIZE.length, y / TABLE_SIZE.width];

/** The distance between two positions, in metres. So is every `reach` here. */
export const gap = (a: Point, b: Point): number =>
  Math.hypot(...toMetres([a[0] - b[0], a[1] - b[1]]));

/** The index of the nearest point within reach. */
export function nearestIndex(points: Outline, to: Point, reach: number): number | undefined {
  let nearest: number | undefined;
  points.forEach((point, index) => {
    const distance = gap(point, to);
    if (distance < reach) [nearest, reach] = [index, distance];
  });
  return nearest;
}

/** Draws a point to a neighbour's corner, or else to its side, and to the table's edge. */
export function snapPoint(point: Point, neighbours: Outline[], reach: number): Point {
  const nearest = (points: Point[]): Point | undefined =>
    points[nearestIndex(points, point, reach) ?? -1];
  const onSides = (outline: Outline) =>
    outline.map((from, i) => {
      const to = outline[(i + 1) % outline.length];
      return fromMetres(nearestOnSegment(toMetres(from), toMetres(to), toMetres(point)));
    });
  const corner = nearest(neighbours.flat());
  if (corner) return corner;
  const margins = fromMetres([reach, reach]);
  // A neighbour's side along the table's edge must not hide a side that meets it there.
  const sides = neighbours.flatMap(onSides).filter((p) => p.every((v) => v > 0 && v < 1));
  const [x, y] = (nearest(sides) ?? point).map((value, axis) =>
    value < margins[axis] ? 0 : value > 1 - margins[axis] ? 1 : value,
  );
  return onTable([x, y]);
}

function extents(outline: Outline): [x: Point, y: Point] {
  const { left, bottom, width, height } = boundsOf(outline);
  return [
    [left, left + width],
    [bottom, bottom + height],
  ];
}

/** Moves an outline as far as the table allows. Within reach, its box lines up with a neighbour's. */
export function moved(outline: Outline, by: Point, neighbours: Outline[] = [], reach = 0): Point[] {
  const boxes = neighbours.map(extents);
  const [dx, dy] = extents(outline).map(([low, high], axis) => {
    let [shift, least] = [by[axis], fromMetres([reach, reach])[axis]];
    for (const line of [0, 1, ...boxes.flatMap((box) => box[axis])]) {
      for (const aligned of [line - low, line - high]) {
        const miss = Math.abs(aligned - by[axis]);
        if (miss < least) [shift, least] = [aligned, miss];
      }
    }
    return clamp(shift, -low, 1 - high);
  });
  return outline.map(([x, y]) => onTable([x + dx, y + dy]));
}

/** As a share of the table. */
const THINNEST = 0.004;

/** Whether an outline is more than a dot or a line. Its area would not tell: a figure 8 has none. */
export function enclosesSomething(outline: Outline): boolean {
  if (outline.length < 3) return false;
  const farthestFrom = (from: Point) =>
    outline.reduce((a, b) => (gap(b, from) > gap(a, from) ? b : a));
  const start = farthestFrom(outline[0]);
  const end = farthestFrom(start);
  return outline.some((point) => distanceToSegment(start, end, point) > THINNEST);
}
