// Fills a border with well-shaped triangles, by Delaunay refinement (Ruppert 1995).

import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { boundsOf, contains, distanceToSegment, type Point } from '../../../geometry/polygon';
import type { Side } from './border';
import { between, distance, turnAt } from './path';

/** Three indices of points, anticlockwise. */
export type Corners = [number, number, number];

export interface Triangulation {
  /** First each side's start, in the sides' order, and then the inner points. */
  points: Point[];
  triangles: Corners[];
}

/** A triangle is divided if its circle's radius is above this, in sizes. An equilateral one has 0.58. */
const LARGEST_RADIUS = 0.72;
/** A new point keeps this far from other new ones and from the border, in sizes. */
const SPACING = 0.7;
const CLEARANCE = 0.4;
const FILLING_ROUNDS = 16;
const SMOOTHING_ROUNDS = 3;

const nextHalfEdge = (edge: number) => (edge % 3 === 2 ? edge - 2 : edge + 1);

export function triangulate(rings: Side[][], inner: Point[]): Triangulation {
  const points = [...rings.flat().map(({ from }) => from), ...inner];
  const following: number[] = [];
  for (const { length } of rings) {
    const first = following.length;
    for (let i = 1; i <= length; i++) following.push(first + (i % length));
  }
  // With a frame around them, the points of a straight side are never on the hull, where rounding hurts.
  const { left, bottom, width, height } = boundsOf(points);
  const reach = width + height;
  const frame = [left - reach, left + 2 * reach].flatMap((x) => [
    [x, bottom - reach],
    [x, bottom + 2 * reach],
  ]);
  const delaunay = Delaunator.from([...points, ...frame]);
  new Constrainautor(
    delaunay,
    following.map((to, from): [number, number] => [from, to]),
  );

  // Delaunator's triangles run clockwise, so one inside the plate runs against its side of the border.
  const { triangles: ends, halfedges } = delaunay;
  const isBorder = (edge: number) => following[ends[nextHalfEdge(edge)]] === ends[edge];
  const inside = new Set<number>();
  for (let edge = 0; edge < ends.length; edge++) if (isBorder(edge)) inside.add(edge - (edge % 3));
  for (const first of inside) {
    for (let edge = first; edge < first + 3; edge++) {
      if (isBorder(edge)) continue;
      if (halfedges[edge] < 0) throw new Error('its border crosses itself');
      inside.add(halfedges[edge] - (halfedges[edge] % 3));
    }
  }
  return {
    points,
    triangles: [...inside].map((first) => [ends[first], ends[first + 2], ends[first + 1]]),
  };
}

/** The first test is quick, and settles it for all but the nearest sides. */
const isFar = (from: Point, to: Point, point: Point, room: number) =>
  distance(from, point) > room + distance(from, to) || distanceToSegment(from, to, point) > room;

function circumcentre([ax, ay]: Point, b: Point, c: Point): Point {
  const [bx, by, cx, cy] = [b[0] - ax, b[1] - ay, c[0] - ax, c[1] - ay];
  const [toB, toC, scale] = [bx * bx + by * by, cx * cx + cy * cy, 0.5 / (bx * cy - by * cx)];
  return [ax + (cy * toB - by * toC) * scale, ay + (bx * toC - cx * toB) * scale];
}

/** Each inner point moves to the centre of the triangles around it. */
function smoothed({ points, triangles }: Triangulation, firstInner: number): Point[] {
  const sums = points.map(() => ({ x: 0, y: 0, weight: 0 }));
  for (const corners of triangles) {
    const [a, b, c] = corners.map((index) => points[index]);
    const [x, y] = between(between(a, b, 0.5), c, 1 / 3);
    for (const sum of corners.map((index) => sums[index])) {
      [sum.x, sum.y, sum.weight] = [sum.x + x, sum.y + y, sum.weight + 1];
    }
  }
  return sums
    .slice(firstInner)
    .flatMap(({ x, y, weight }): Point[] => (weight ? [[x / weight, y / weight]] : []));
}

/** `most` bounds the work: with more inner points than that, it stops early. */
export function fill(
  rings: Side[][],
  sizeAt: (point: Point) => number,
  most: number,
): Triangulation {
  const sides = rings.flat();
  const polygons = rings.map((ring) => ring.map(({ from }) => from));
  const isInside = (point: Point) =>
    polygons.every((polygon, i) => contains(polygon, point) === (i === 0));
  const hasRoom = (point: Point, room: number) =>
    isInside(point) && sides.every(({ from, to }) => isFar(from, to, point, room));

  const inner: Point[] = [];
  let mesh = triangulate(rings, inner);
  for (let round = 0; round < FILLING_ROUNDS && inner.length <= most; round++) {
    const wanted = mesh.triangles
      .map((corners) => {
        const [a, b, c] = corners.map((index) => mesh.points[index]);
        const centre = circumcentre(a, b, c);
        const radius = distance(centre, a);
        // A rounded tip is small, yet needs a point at its centre, or slivers would cut across it.
        const isTip = corners.some((index, i) => {
          const [middle, end] = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
          const onBorder =
            sides[index]?.to === mesh.points[middle] && sides[middle]?.to === mesh.points[end];
          return onBorder && turnAt(mesh.points[index], mesh.points[middle], mesh.points[end]) < 1;
        });
        return { centre, radius, size: Math.min(sizeAt(centre), isTip ? radius : Infinity) };
      })
      .filter(({ radius, size }) => radius > LARGEST_RADIUS * size)
      .sort((a, b) => b.radius - a.radius);
    const added: Point[] = [];
    for (const { centre, radius, size } of wanted) {
      const room = Math.max(SPACING * size, 0.9 * radius);
      const crowded = added.some((other) => distance(other, centre) < room);
      if (!crowded && hasRoom(centre, CLEARANCE * size)) added.push(centre);
    }
    if (added.length === 0) break;
    inner.push(...added);
    mesh = triangulate(rings, inner);
  }
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    mesh = triangulate(rings, smoothed(mesh, sides.length).filter(isInside));
  }
  return mesh;
}
