import { lerp } from '../../../dsp/math';
import type { Point } from '../../../geometry/polygon';

export const between = ([ax, ay]: Point, [bx, by]: Point, share: number): Point => [
  lerp(ax, bx, share),
  lerp(ay, by, share),
];

export const distance = (a: Point, b: Point): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);

/** The angle by which the way from `a` through `b` to `c` turns left. */
export function turnAt([ax, ay]: Point, [bx, by]: Point, [cx, cy]: Point): number {
  const [ux, uy, vx, vy] = [bx - ax, by - ay, cx - bx, cy - by];
  return Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy);
}

/** A closed polygon, by the way along it from its first corner. Any way is allowed, and wraps around. */
export class Path {
  /** The way to each corner, and last the way all round. */
  readonly ways = [0];
  readonly length: number;
  /** The integral of the position up to each corner. */
  private readonly integrals: Point[] = [[0, 0]];

  constructor(readonly corners: Point[]) {
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % corners.length];
      const [step, [x, y], [sumX, sumY]] = [
        distance(from, to),
        between(from, to, 0.5),
        this.integrals[i],
      ];
      this.ways.push(this.ways[i] + step);
      this.integrals.push([sumX + step * x, sumY + step * y]);
    });
    this.length = this.ways[corners.length];
  }

  private find(way: number) {
    const { corners, ways } = this;
    const laps = Math.floor(way / this.length);
    const within = way - laps * this.length;
    let [side, after] = [0, corners.length];
    while (after - side > 1) {
      const middle = (side + after) >> 1;
      if (ways[middle] <= within) side = middle;
      else after = middle;
    }
    const along = within - ways[side];
    const point = between(
      corners[side],
      corners[after % corners.length],
      along / (ways[after] - ways[side]),
    );
    return { laps, side, along, point };
  }

  at(way: number): Point {
    return this.find(way).point;
  }

  /** The mean position of a stretch. */
  mean(start: number, end: number): Point {
    const [before, after] = [start, end].map((way) => {
      const { laps, side, along, point } = this.find(way);
      const lap = this.integrals[this.corners.length];
      const middle = between(this.corners[side], point, 0.5);
      return middle.map((value, i) => laps * lap[i] + this.integrals[side][i] + along * value);
    });
    return [(after[0] - before[0]) / (end - start), (after[1] - before[1]) / (end - start)];
  }
}
