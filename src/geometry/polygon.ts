import { clamp } from '../dsp/math';

export type Point = [x: number, y: number];

export interface Bounds {
  left: number;
  bottom: number;
  width: number;
  height: number;
}

export function boundsOf(polygon: readonly Point[]): Bounds {
  const [xs, ys] = [polygon.map(([x]) => x), polygon.map(([, y]) => y)];
  const [left, bottom] = [Math.min(...xs), Math.min(...ys)];
  return { left, bottom, width: Math.max(...xs) - left, height: Math.max(...ys) - bottom };
}

export const sidesOf = (polygon: readonly Point[]): [from: Point, to: Point][] =>
  polygon.map((from, i) => [from, polygon[(i + 1) % polygon.length]]);

/** Positive if the corners run anticlockwise. */
export const signedArea = (polygon: readonly Point[]): number =>
  sidesOf(polygon).reduce((sum, [[ax, ay], [bx, by]]) => sum + ax * by - bx * ay, 0) / 2;

/** By the even-odd rule, so concave and self-crossing outlines work. */
export function contains(polygon: readonly Point[], [x, y]: Point): boolean {
  let inside = false;
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    // Meshing calls this millions of times, and destructuring would make it ten times slower.
    const a = polygon[i];
    const b = polygon[j];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1]))
      inside = !inside;
  }
  return inside;
}

export function nearestOnSegment([ax, ay]: Point, [bx, by]: Point, [x, y]: Point): Point {
  const [dx, dy] = [bx - ax, by - ay];
  const along = clamp(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1), 0, 1);
  return [ax + along * dx, ay + along * dy];
}

export function distanceToSegment(from: Point, to: Point, point: Point): number {
  const [x, y] = nearestOnSegment(from, to, point);
  return Math.hypot(point[0] - x, point[1] - y);
}

/** The middle of the side that starts at a corner. */
export function midpoint(polygon: readonly Point[], corner: number): Point {
  const [[ax, ay], [bx, by]] = [polygon[corner], polygon[(corner + 1) % polygon.length]];
  return [(ax + bx) / 2, (ay + by) / 2];
}

export function rectangle([ax, ay]: Point, [bx, by]: Point): Point[] {
  const [left, right] = [Math.min(ax, bx), Math.max(ax, bx)];
  const [bottom, top] = [Math.min(ay, by), Math.max(ay, by)];
  return [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
}

/** Ramer–Douglas–Peucker: the few points of a path that keep it within `tolerance`. */
export function simplify(path: readonly Point[], tolerance: number): Point[] {
  const kept = new Set([0, path.length - 1]);
  const pending = [[0, path.length - 1]];
  for (const [first, last] of pending) {
    let [farthest, most] = [-1, tolerance];
    for (let i = first + 1; i < last; i++) {
      const distance = distanceToSegment(path[first], path[last], path[i]);
      if (distance > most) [farthest, most] = [i, distance];
    }
    if (farthest < 0) continue;
    kept.add(farthest);
    pending.push([first, farthest], [farthest, last]);
  }
  return path.filter((_, i) => kept.has(i));
}

/** Where an outline crosses a horizontal line, from left to right. Each pair encloses its inside. */
export function crossings(polygon: readonly Point[], y: number): number[] {
  const found: number[] = [];
  for (let i = 0, j = polygon.length - 1; i < polygon.length; j = i++) {
    const [[ax, ay], [bx, by]] = [polygon[i], polygon[j]];
    if (ay > y !== by > y) found.push(ax + ((y - ay) * (bx - ax)) / (by - ay));
  }
  return found.sort((a, b) => a - b);
}
