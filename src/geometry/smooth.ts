// Turns a loop that a hand has drawn into an outline: without its tremor, but with its corners.

import { DEGREE, lerp } from '../dsp/math';
import { withoutRepeats } from './crossing';
import { sidesOf, type Point } from './polygon';
import { ringLength } from './region';

/** A turn of this much is meant as a corner, if the line is much straighter on both sides. */
const CORNER = 50 * DEGREE;
/** In samples: the reach over which a turn is measured. */
const REACH = 4;
/** Each spreads a sample by half a step squared, so together they blur over three samples. */
const PASSES = 18;

/** By how much a line through three points turns at the second, from 0 to π. */
export function turnAt([ax, ay]: Point, [bx, by]: Point, [cx, cy]: Point): number {
  const [ux, uy, vx, vy] = [bx - ax, by - ay, cx - bx, cy - by];
  return Math.abs(Math.atan2(ux * vy - uy * vx, ux * vx + uy * vy));
}

function resampled(ring: Point[], count: number): Point[] {
  const step = ringLength(ring) / count;
  const samples: Point[] = [];
  let next = 0;
  for (const [[ax, ay], [bx, by]] of sidesOf(ring)) {
    const length = Math.hypot(bx - ax, by - ay);
    for (; next < length && samples.length < count; next += step) {
      samples.push([lerp(ax, bx, next / length), lerp(ay, by, next / length)]);
    }
    next -= length;
  }
  return samples;
}

/** A hand runs on past its start. The loop ends where its first and its last part come closest. */
function withoutOvershoot(stroke: Point[]): Point[] {
  const length = ringLength(stroke);
  const reached = [0];
  const apart = (i: number, j: number) =>
    Math.hypot(stroke[i][0] - stroke[j][0], stroke[i][1] - stroke[j][1]);
  for (let i = 1; i < stroke.length; i++) reached.push(reached[i - 1] + apart(i, i - 1));
  let [first, last] = [0, stroke.length - 1];
  // A tail counts a little, so that sides which merely pass each other are not cut off.
  const cost = (i: number, j: number) => apart(i, j) + 0.1 * (reached[i] - reached[j]);
  for (let i = 0; reached[i] < 0.2 * length; i++) {
    for (let j = stroke.length - 1; j > i && reached[j] - reached[i] > 0.6 * length; j--) {
      if (apart(i, j) < 0.03 * length && cost(i, j) < cost(first, last)) [first, last] = [i, j];
    }
  }
  return stroke.slice(first, last + 1);
}

/** The outline has about `corners` corners at even distances. It may still cross itself. */
export function smoothLoop(stroke: readonly Point[], corners = 120): Point[] {
  const drawn = withoutRepeats(stroke, 0);
  if (drawn.length < 3) return drawn;
  let ring = resampled(withoutOvershoot(drawn), 2 * corners);
  const around = <T>(list: T[], i: number) => list[(i + list.length) % list.length];
  const turns = ring.map((at, i) => turnAt(around(ring, i - REACH), at, around(ring, i + REACH)));
  const near = Array.from({ length: 2 * REACH }, (_, i) => i + 1);
  const sharp = turns.map(
    (turn, i) =>
      turn > CORNER &&
      near.every((by) => turn > around(turns, i - by) && turn >= around(turns, i + by)) &&
      [-REACH, REACH].every((by) => around(turns, i + by) < 0.45 * turn),
  );
  for (let pass = 0; pass < PASSES; pass++) {
    ring = ring.map((at, i, all) => {
      const [before, after] = [around(all, i - 1), around(all, i + 1)];
      return sharp[i]
        ? at
        : (at.map((v, axis) => v / 2 + (before[axis] + after[axis]) / 4) as Point);
    });
  }
  return ring.filter((_, i) => sharp[i] || (i % 2 === 0 && !around(sharp, i - 1) && !sharp[i + 1]));
}
