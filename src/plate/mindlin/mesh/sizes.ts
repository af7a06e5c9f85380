// How large a triangle should be at each point: small at some spots, and growing away from them.

import type { Point } from '../../../geometry/polygon';

export interface Spot {
  point: Point;
  size: number;
}

/** Triangles grow by this much of their distance from a small one. */
const GRADING = 0.9;

export function sizeField(largest: number, all: Spot[]): (point: Point) => number {
  const spots = Float64Array.from(
    all.flatMap(({ point, size }) => (size < 0.8 * largest ? [...point, size] : [])),
  );
  return ([x, y]) => {
    let least = largest;
    for (let i = 0; i < spots.length; i += 3) {
      const square = (spots[i] - x) ** 2 + (spots[i + 1] - y) ** 2;
      const reach = (least - spots[i + 2]) / GRADING;
      if (reach > 0 && square < reach * reach) least = spots[i + 2] + GRADING * Math.sqrt(square);
    }
    return least;
  };
}
