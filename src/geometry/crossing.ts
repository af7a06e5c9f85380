// Finds where the rings of a region cross or touch themselves or each other.

import { distanceToSegment, type Point } from './polygon';

export interface Crossing {
  /** Indices into the rings that were given, the lower first. */
  rings: [number, number];
  near: Point;
  /** The search gave up here, among thousands of sides that all but touch. */
  crowded?: boolean;
}

/** Of sides whose boxes overlap. An ordinary outline has about one pair a corner. */
const MOST_PAIRS = 1e6;

interface Side {
  ring: number;
  from: Point;
  to: Point;
  low: number;
  high: number;
}

const turn = ([ax, ay]: Point, [bx, by]: Point, [x, y]: Point) =>
  (bx - ax) * (y - ay) - (by - ay) * (x - ax);

function meeting(a: Side, b: Side, gap: number): Point | undefined {
  // An end that the two share is no meeting, but a side that folds back onto its neighbour is.
  const touch = (side: Side, { from, to }: Side) =>
    [from, to].find(
      (end) =>
        end !== side.from && end !== side.to && distanceToSegment(side.from, side.to, end) < gap,
    );
  const [before, after] = [turn(b.from, b.to, a.from), turn(b.from, b.to, a.to)];
  if (before * after >= 0 || turn(a.from, a.to, b.from) * turn(a.from, a.to, b.to) >= 0) {
    return touch(a, b) ?? touch(b, a);
  }
  const share = before / (before - after);
  return [a.from[0] + share * (a.to[0] - a.from[0]), a.from[1] + share * (a.to[1] - a.from[1])];
}

/** Without the corners that repeat the one before, as a closed path's last one does. */
export function withoutRepeats(ring: readonly Point[], gap: number): Point[] {
  const apart = ([ax, ay]: Point, [bx, by]: Point) => Math.hypot(bx - ax, by - ay) > gap;
  const kept: Point[] = [];
  for (const point of ring) {
    if (kept.length === 0 || apart(kept[kept.length - 1], point)) kept.push([...point]);
  }
  while (kept.length > 1 && !apart(kept[0], kept[kept.length - 1])) kept.pop();
  return kept;
}

/** Sides that come closer than `gap` touch. Only sides that overlap along x are compared. */
export function findCrossings(rings: Point[][], gap: number, most = Infinity): Crossing[] {
  const found: Crossing[] = [];
  let pairs = 0;
  const sides = rings
    .flatMap((given, ring) =>
      withoutRepeats(given, 2 * gap).map((from, i, corners): Side => {
        const to = corners[(i + 1) % corners.length];
        return { ring, from, to, low: Math.min(from[0], to[0]), high: Math.max(from[0], to[0]) };
      }),
    )
    .sort((a, b) => a.low - b.low);
  for (const [i, a] of sides.entries()) {
    const [bottom, top] = [Math.min(a.from[1], a.to[1]) - gap, Math.max(a.from[1], a.to[1]) + gap];
    for (let j = i + 1; j < sides.length && sides[j].low <= a.high + gap; j++) {
      const b = sides[j];
      if (Math.min(b.from[1], b.to[1]) > top || Math.max(b.from[1], b.to[1]) < bottom) continue;
      if (++pairs > MOST_PAIRS)
        return [...found, { rings: [a.ring, a.ring], near: a.from, crowded: true }];
      const near = meeting(a, b, gap);
      if (near) found.push({ rings: [Math.min(a.ring, b.ring), Math.max(a.ring, b.ring)], near });
      if (found.length >= most) return found;
    }
  }
  return found;
}

export const findCrossing = (rings: Point[][], gap: number): Crossing | undefined =>
  findCrossings(rings, gap, 1).at(0);
