// Which problems are the same, and which are alike enough for one's solution to stand in for the other's.

import { sidesOf, signedArea, type Point } from '../../geometry/polygon';
import { ringsOf } from '../../geometry/region';
import { EDGE_CONDITIONS, SIDES } from '../plate';
import type { MindlinProblem } from './problem';

/** Two 32-bit FNV hashes of the points, which are rounded to a ten-millionth of the box. */
function fingerprint(lists: Point[][]): string {
  let [first, second] = [0x811c9dc5, 0x1b873593];
  const add = (word: number) => {
    first = Math.imul(first ^ word, 0x01000193);
    second = Math.imul(second ^ word, 0x5bd1e995) ^ (second >>> 15);
  };
  for (const points of lists) {
    add(-points.length);
    for (const point of points) for (const place of point) add(Math.round(place * 1e7));
  }
  return [first, second].map((hash) => (hash >>> 0).toString(36)).join('');
}

/** Rounded, so that rescaling a plate does not make it a new problem. */
export function mindlinKey(problem: MindlinProblem): string {
  const { stiffness: k, aspect, thickness, supports, masses } = problem;
  const numbers = [k.x, k.coupling, k.twist, aspect, thickness, ...masses.map(({ mass }) => mass)];
  return [
    fingerprint([...ringsOf(problem), supports, masses.map(({ at }) => at)]),
    ...SIDES.map((side) => k.edges[side]),
    ...numbers.map((number) => number.toPrecision(6)),
  ].join();
}

/** Whether two keys have the same outline, holes and places of supports and masses. */
export const sameFigure = (a: string, b: string): boolean => a.split(',')[0] === b.split(',')[0];

/** The integrals of 1, x, y, x², x·y and y² within a polygon, around the middle of the box. */
function moments(polygon: Point[]): number[] {
  const sums = [0, 0, 0, 0, 0, 0];
  const sign = Math.sign(signedArea(polygon));
  for (const [from, to] of sidesOf(polygon)) {
    const [ax, ay, bx, by] = [...from, ...to].map((place) => 2 * place - 1);
    const area = (sign * (ax * by - bx * ay)) / 8;
    sums[0] += area;
    sums[1] += (area * (ax + bx)) / 3;
    sums[2] += (area * (ay + by)) / 3;
    sums[3] += (area * (ax * ax + ax * bx + bx * bx)) / 6;
    sums[4] += (area * (2 * ax * ay + ax * by + bx * ay + 2 * bx * by)) / 12;
    sums[5] += (area * (ay * ay + ay * by + by * by)) / 6;
  }
  return sums;
}

const total = (points: Point[]) =>
  [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0));

/**
 * Numbers that change little when the problem does. They are weighted so that plates that are 1 apart
 * have little in common, as those have that are held differently.
 */
export function traitsOf(problem: MindlinProblem): number[] {
  const { stiffness: k, supports, masses } = problem;
  const holes = problem.holes.map(moments);
  return [
    ...SIDES.map((side) => 2 * EDGE_CONDITIONS.indexOf(k.edges[side])),
    ...[supports.length, ...total(supports)].map((value) => 2 * value),
    ...moments(problem.outline).map(
      (value, i) => 4 * holes.reduce((rest, hole) => rest - hole[i], value),
    ),
    ...total(masses.map(({ at }) => at)).map((value) => 0.2 * value),
    0.1 * Math.log1p(masses.reduce((sum, { mass }) => sum + mass, 0)),
    0.5 * Math.log(k.x),
    0.2 * Math.log(k.twist),
    k.coupling,
    0.05 * Math.log(problem.thickness),
  ];
}

export const traitDistance = (a: number[], b: number[]): number =>
  Math.hypot(...a.map((value, i) => value - b[i]));
