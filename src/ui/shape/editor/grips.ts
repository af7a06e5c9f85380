// Where a ring can be gripped, and how much of it follows. A polygon is gripped by each corner. A curve
// has far too many for that, so it gets a few grips that pull their surroundings along.

import { DEGREE } from '../../../dsp/math';
import { boundsOf, sidesOf, type Point } from '../../../geometry/polygon';
import { ringLength } from '../../../geometry/region';
import { turnAt } from '../../../geometry/smooth';
import { MOST_SIDES } from '../presets';

const SHARP = 35 * DEGREE;
/** These two are shares of the ring's length. */
const LONG_SIDE = 1 / 20;
const PULL = 1 / 7;
const GRIPS_ON_A_CURVE = 12;

const sideLengths = (ring: Point[]) =>
  sidesOf(ring).map(([[ax, ay], [bx, by]]) => Math.hypot(bx - ax, by - ay));

/** For each point, whether it is a true corner and not part of a curve. */
function trueCorners(ring: Point[]): boolean[] {
  const [lengths, long] = [sideLengths(ring), LONG_SIDE * ringLength(ring)];
  return ring.map((at, i) => {
    const [before, after] = [(i || ring.length) - 1, (i + 1) % ring.length];
    if (ring.length <= MOST_SIDES || Math.max(lengths[before], lengths[i]) > long) return true;
    return turnAt(ring[before], at, ring[after]) > SHARP;
  });
}

/** Indices into the ring. They are spaced by count, so that a pull leaves them the same. */
export function gripsOf(ring: Point[]): number[] {
  const corners = trueCorners(ring);
  const spacing = Math.ceil(ring.length / GRIPS_ON_A_CURVE);
  const clear = ringLength(ring) / (3 * GRIPS_ON_A_CURVE);
  const nearCorner = (i: number) =>
    ring.some(([x, y], k) => corners[k] && Math.hypot(x - ring[i][0], y - ring[i][1]) < clear);
  return [...ring.keys()].filter((i) => corners[i] || (i % spacing === 0 && !nearCorner(i)));
}

/** How far each point follows a grip, from 0 to 1. A pull ends at the next true corner. */
export function pullOf(ring: Point[], grip: number): number[] {
  const [corners, lengths] = [trueCorners(ring), sideLengths(ring)];
  const farthest = PULL * ringLength(ring);
  const shares: number[] = ring.map((_, i) => (i === grip ? 1 : 0));
  for (const way of [1, -1]) {
    const passed: [index: number, distance: number][] = [];
    let [i, distance] = [grip, 0];
    do {
      const next = (i + way + ring.length) % ring.length;
      distance += lengths[way > 0 ? i : next];
      passed.push([(i = next), distance]);
    } while (!corners[i] && distance < farthest);
    for (const [index, away] of passed.slice(0, -1)) {
      // A corner stays pointed, and a curve stays round.
      const rest = 1 - away / distance;
      shares[index] = corners[grip] ? rest ** 2 : Math.sin((Math.PI / 2) * rest) ** 2;
    }
  }
  return shares;
}

export function middleOf(ring: Point[]): Point {
  const { left, bottom, width, height } = boundsOf(ring);
  return [left + width / 2, bottom + height / 2];
}

export function isCircle(ring: Point[]): boolean {
  const [[x, y], radius] = [middleOf(ring), boundsOf(ring).width / 2];
  const onCircle = (point: Point) =>
    Math.abs(Math.hypot(point[0] - x, point[1] - y) / radius - 1) < 0.01;
  return ring.length > MOST_SIDES && ring.every(onCircle);
}
