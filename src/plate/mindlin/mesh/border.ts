// One ring of the plate's border, cut into the curved sides of triangles. A smooth rim then needs far fewer
// sides than its polygon has corners. Between true corners the sides join with no kink, which matters:
// a hinged rim cannot tilt at a kink, and would sound partly clamped.

import { DEGREE, lerp } from '../../../dsp/math';
import { simplify, type Point } from '../../../geometry/polygon';
import { between, distance, Path, turnAt } from './path';

/** A polygon that turns by less than this stands for a smooth curve. */
const CORNER_TURN = 25 * DEGREE;
/** Turns are judged over this many tolerances, so that neither jitter nor a tiny fillet counts. */
const TURN_REACH = 3;
const FITTING_ROUNDS = 12;

export interface Corner {
  way: number;
  point: Point;
  /** Negative where the corner points into the plate. */
  turn: number;
}

/** A parabola, as a Bézier curve, that stands for the path from `start` to `end`. */
export interface Side {
  from: Point;
  control: Point;
  to: Point;
  start: number;
  end: number;
}

export const pointOn = ({ from, control, to }: Side, share: number): Point =>
  between(between(from, control, share), between(control, to, share), share);

function cornersOf(path: Path, tolerance: number): Corner[] {
  const reach = Math.min(TURN_REACH * tolerance, path.length / 32);
  const telling = new Set(simplify([...path.corners, path.corners[0]], tolerance));
  const corners: Corner[] = [];
  path.corners.forEach((point, i) => {
    if (!telling.has(point)) return;
    const way = path.ways[i];
    const turn = turnAt(path.at(way - reach), point, path.at(way + reach));
    if (Math.abs(turn) > CORNER_TURN) corners.push({ way, point, turn });
  });
  return corners;
}

/** The plate lies to its left. */
export class Border {
  readonly corners: Corner[];
  sides: Side[] = [];
  private readonly path: Path;
  /** The way at which each side starts, ascending. */
  private cuts: number[] = [];

  constructor(
    ring: Point[],
    private readonly tolerance: number,
    /** The most that a side may turn. */
    private readonly sharpest: number,
  ) {
    this.path = new Path(ring);
    this.corners = cornersOf(this.path, tolerance);
  }

  /** Cuts each stretch between two corners into sides of about the size that is wanted there. */
  divide(sizeAt: (point: Point) => number): void {
    const { path } = this;
    const ends = this.corners.length > 0 ? this.corners.map(({ way }) => way) : [0];
    this.cuts = ends.flatMap((start, i) => {
      const end = ends[i + 1] ?? ends[0] + path.length;
      // How many sides are due up to each of many small steps.
      const [ways, due] = [[start], [0]];
      for (let way = start, count = 0, from = path.at(start); way < end;) {
        way = Math.min(end, way + Math.min(sizeAt(from) / 4, (end - start) / 4));
        const to = path.at(way);
        count += distance(from, to) / sizeAt(between(from, to, 0.5));
        ways.push(way);
        due.push(count);
        from = to;
      }
      const total = due[due.length - 1];
      const count = Math.max(Math.round(total + 0.2), Math.ceil(3 / ends.length));
      return Array.from({ length: count }, (_, side) => {
        if (side === 0) return start;
        const step = due.findIndex((value) => value >= (side * total) / count);
        const share = ((side * total) / count - due[step - 1]) / (due[step] - due[step - 1]);
        return lerp(ways[step - 1], ways[step], share);
      });
    });
    this.fit();
  }

  /** Halves those sides. False if there are none. */
  split(isTooLong: (side: Side) => boolean): boolean {
    const { length } = this.cuts;
    this.cuts = this.sides.flatMap((side) =>
      isTooLong(side) ? [side.start, (side.start + side.end) / 2] : side.start,
    );
    if (this.cuts.length > length) this.fit();
    return this.cuts.length > length;
  }

  /** Whether a side strays from the polygon, or bends too much. */
  fitsBadly(side: Side): boolean {
    const { from, control, to, start, end } = side;
    if (end - start < 2 * this.tolerance) return false;
    if (Math.abs(turnAt(from, control, to)) > this.sharpest) return true;
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    return [0.1, 0.3, 0.5, 0.7, 0.9].some((share) => {
      const [[x, y], [trueX, trueY]] = [
        pointOn(side, share),
        this.path.at(lerp(start, end, share)),
      ];
      return Math.abs((x - trueX) * dy - (y - trueY) * dx) > this.tolerance * distance(from, to);
    });
  }

  /** A quadratic spline in which each side has the mean position of its stretch. That keeps the area. */
  private fit(): void {
    const { cuts, path } = this;
    const count = cuts.length;
    const ends = [...cuts.slice(1), cuts[0] + path.length];
    const fixed = new Map(this.corners.map(({ way, point }) => [way, point]));
    const means = cuts.map((start, i) => path.mean(start, ends[i]));
    const controls = means.map(([x, y]): Point => [x, y]);
    /** A joint lies on the line between two control points, this far towards the later one. */
    const shares = cuts.map((start, i) => {
      const before = (i + count - 1) % count;
      const length = ends[before] - cuts[before];
      return length / (length + ends[i] - start);
    });
    const joint = (i: number) =>
      fixed.get(cuts[i]) ?? between(controls[(i + count - 1) % count], controls[i], shares[i]);

    for (let round = 0; round < FITTING_ROUNDS; round++) {
      controls.forEach((control, i) => {
        const next = (i + 1) % count;
        const [from, to] = [joint(i), joint(next)];
        const pull =
          1 + (fixed.has(cuts[i]) ? 0 : shares[i]) + (fixed.has(cuts[next]) ? 0 : 1 - shares[next]);
        for (const axis of [0, 1]) {
          control[axis] += (3 * means[i][axis] - from[axis] - control[axis] - to[axis]) / pull;
        }
      });
    }
    const joints = cuts.map((_, i) => joint(i));
    this.sides = cuts.map((start, i) => ({
      from: joints[i],
      control: controls[i],
      to: joints[(i + 1) % count],
      start,
      end: ends[i],
    }));
  }
}
