// The geometry of editing: moving and snapping outlines, which always stay on the table.

import { clamp } from '../../dsp/math';
import { betweenBoxes } from '../../geometry/figures';
import type { TableSize } from '../../plate/plate';
import type { Point } from '../scene';
import { boundsOf, distanceToSegment, nearestOnSegment, type Bounds } from '../../geometry/polygon';

type Outline = readonly Point[];

/** Five decimals are far finer than a finger, and keep a scene file readable. */
const tidy = (value: number, decimals = 5) => Number(clamp(value, 0, 1).toFixed(decimals));

export const onTable = ([x, y]: Point): Point => [tidy(x), tidy(y)];

/** For a whole outline that is moved or stretched, whose shape must not suffer from rounding. */
export const finely = ([x, y]: Point): Point => [tidy(x, 7), tidy(y, 7)];

export const toMetres = ([x, y]: Point, table: TableSize): Point => [
  x * table.length,
  y * table.width,
];
export const fromMetres = ([x, y]: Point, table: TableSize): Point => [
  x / table.length,
  y / table.width,
];

/** The distance between two positions, in metres. So is every `reach` here. */
export const gap = (a: Point, b: Point, table: TableSize): number =>
  Math.hypot(...toMetres([a[0] - b[0], a[1] - b[1]], table));

/** The index of the nearest point within reach. */
export function nearestIndex(
  points: Outline,
  to: Point,
  reach: number,
  table: TableSize,
): number | undefined {
  let nearest: number | undefined;
  points.forEach((point, index) => {
    const distance = gap(point, to, table);
    if (distance < reach) [nearest, reach] = [index, distance];
  });
  return nearest;
}

/** Draws a point to a neighbour's corner, or else to its side, and to the table's edge. */
export function snapPoint(
  point: Point,
  neighbours: Outline[],
  reach: number,
  table: TableSize,
): Point {
  const nearest = (points: Point[]): Point | undefined =>
    points[nearestIndex(points, point, reach, table) ?? -1];
  const onSides = (outline: Outline) =>
    outline.map((from, i) => {
      const to = outline[(i + 1) % outline.length];
      const [a, b, p] = [from, to, point].map((one) => toMetres(one, table));
      return fromMetres(nearestOnSegment(a, b, p), table);
    });
  const corner = nearest(neighbours.flat());
  if (corner) return corner;
  const margins = fromMetres([reach, reach], table);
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

interface Snapping {
  neighbours: Outline[];
  reach: number;
  table: TableSize;
}

/** Moves an outline as far as the table allows. Within reach, its box lines up with a neighbour's. */
export function moved(outline: Outline, by: Point, snapping?: Snapping): Point[] {
  const boxes = snapping?.neighbours.map(extents) ?? [];
  const margins = snapping ? fromMetres([snapping.reach, snapping.reach], snapping.table) : [0, 0];
  const [dx, dy] = extents(outline).map(([low, high], axis) => {
    let [shift, least] = [Number(by[axis].toFixed(5)), margins[axis]];
    for (const line of [0, 1, ...boxes.flatMap((box) => box[axis])]) {
      for (const aligned of [line - low, line - high]) {
        const miss = Math.abs(aligned - by[axis]);
        if (miss < least) [shift, least] = [aligned, miss];
      }
    }
    return clamp(shift, -low, 1 - high);
  });
  return outline.map(([x, y]) => finely([x + dx, y + dy]));
}

/** Stretches an outline to fill a box, which is pushed onto the table if it hangs over. */
export function stretched(outline: Outline, box: Bounds): Point[] {
  const [left, bottom] = [Math.min(box.left, 1 - box.width), Math.min(box.bottom, 1 - box.height)];
  return outline.map(betweenBoxes(boundsOf(outline), { ...box, left, bottom })).map(finely);
}

/** The far corner of the largest true square that starts at `anchor`, within the box up to `corner`. */
export function squared(anchor: Point, corner: Point, table: TableSize): Point {
  const spans = toMetres([corner[0] - anchor[0], corner[1] - anchor[1]], table);
  const side = Math.min(...spans.map(Math.abs));
  const [dx, dy] = fromMetres([Math.sign(spans[0]) * side, Math.sign(spans[1]) * side], table);
  return finely([anchor[0] + dx, anchor[1] + dy]);
}

/** In metres. The smallest plate, a square of 2 mm, just reaches this far from its diagonal. */
const THINNEST = 0.0014;

/** Whether an outline is more than a dot or a line. Its area would not tell: a figure 8 has none. */
export function enclosesSomething(polygon: Outline, table: TableSize): boolean {
  if (polygon.length < 3) return false;
  const outline = polygon.map((point) => toMetres(point, table));
  const distance = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  const farthestFrom = (from: Point) =>
    outline.reduce((a, b) => (distance(b, from) > distance(a, from) ? b : a));
  const start = farthestFrom(outline[0]);
  const end = farthestFrom(start);
  return outline.some((point) => distanceToSegment(start, end, point) > THINNEST);
}
