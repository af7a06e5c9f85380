// The `d` of a path as polygons. See SVG 1.1, sections 8.3 and F.6.

import { clamp, lerp, TAU } from '../../dsp/math';
import type { Point } from '../../geometry/polygon';
import {
  NUMBER,
  product,
  rotation,
  scaling,
  shifting,
  transformed,
  type Matrix,
} from './coordinates';

export interface Subpath {
  points: Point[];
  closed: boolean;
}

/** A curve strays from its polygon by this share of its size. A circle gets about 96 corners. */
const FLATNESS = 3.8e-4;
const STEPS_IN_A_QUARTER = 24;

const COMMAND = /[\s,]*([mlhvcsqtaz])/iy;
const VALUE = new RegExp(`[\\s,]*(${NUMBER.source})`, 'iy');
/** An arc's flags need nothing between them. */
const FLAG = /[\s,]*([01])(?:\.0+(?=[\s,]))?/y;
const VALUES = { m: 2, l: 2, h: 1, v: 1, c: 6, s: 4, q: 4, t: 2, a: 7, z: 0 };
type Command = keyof typeof VALUES;

const between = (a: Point, b: Point, t: number): Point => [
  lerp(a[0], b[0], t),
  lerp(a[1], b[1], t),
];

/** All points after the first. */
function bezier(controls: Point[], tolerance: number): Point[] {
  const [[x, y], degree] = [controls[0], controls.length - 1];
  const size = Math.max(...controls.map(([cx, cy]) => Math.hypot(cx - x, cy - y)));
  const bends = controls.slice(2).map(([cx, cy], i) => {
    const [[ax, ay], [bx, by]] = controls.slice(i);
    return Math.hypot(ax - 2 * bx + cx, ay - 2 * by + cy);
  });
  const error = (degree * (degree - 1) * Math.max(...bends)) / 8;
  const steps = Math.ceil(Math.sqrt(error / Math.max(FLATNESS * size, tolerance))) || 1;
  return Array.from({ length: steps }, (_, i) => {
    let points = controls;
    while (points.length > 1) {
      points = points.slice(1).map((to, k) => between(points[k], to, (i + 1) / steps));
    }
    return points[0];
  });
}

/** All points after `from`. The arc is worked out where its ellipse is a unit circle. */
function arc(from: Point, values: number[], to: Point, tolerance: number): Point[] {
  const [[rx, ry], [, , tilt, large, sweep]] = [values.map(Math.abs), values];
  const half: Point = [(to[0] - from[0]) / 2, (to[1] - from[1]) / 2];
  const [hx, hy] = transformed(product(scaling(1 / rx, 1 / ry), rotation(-tilt)), half);
  const chord = Math.hypot(hx, hy);
  if (!(chord > 0 && chord < Infinity)) return [to];
  const radius = Math.max(1, chord);
  const aside = ((large === sweep ? -1 : 1) * Math.sqrt(radius ** 2 - chord ** 2)) / chord;
  const [cx, cy] = [-aside * hy, aside * hx];
  const small = 2 * Math.asin(chord / radius);
  const [start, angle] = [Math.atan2(-hy - cy, -hx - cx), large ? TAU - small : small];
  const enough = Math.ceil(TAU / 4 / Math.sqrt((8 * tolerance) / (radius * Math.max(rx, ry))));
  const steps = Math.ceil((clamp(enough, 4, STEPS_IN_A_QUARTER) * angle) / (TAU / 4) - 1e-6) || 1;
  const back = product(shifting(...between(from, to, 0.5)), rotation(tilt), scaling(rx, ry));
  const along = Array.from({ length: steps - 1 }, (_, i) => {
    const now = start + ((sweep ? angle : -angle) * (i + 1)) / steps;
    return transformed(back, [cx + radius * Math.cos(now), cy + radius * Math.sin(now)]);
  });
  return [...along, to];
}

/** As in a browser, the path ends at its first fault. */
function* commandsOf(data: string): Generator<[Command, relative: boolean, number[]]> {
  let at = 0;
  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    const found = pattern.exec(data)?.[1];
    if (found) at = pattern.lastIndex;
    return found;
  }
  for (let letter = take(COMMAND); letter;) {
    const command = letter.toLowerCase() as Command;
    const values = Array.from({ length: VALUES[command] }, (_, i) =>
      Number(take(command === 'a' && (i === 3 || i === 4) ? FLAG : VALUE)),
    );
    if (!values.every(Number.isFinite)) return;
    yield [command, command === letter, values];
    // Further numbers repeat a command, but those after a move draw lines.
    const again: string = letter.replace('m', 'l').replace('M', 'L');
    letter = take(COMMAND) ?? (command === 'z' ? undefined : again);
  }
}

/** `tolerance` is an error too small to matter, before `matrix`. `spend` is told of every point. */
export function flattenPath(
  data: string,
  matrix: Matrix,
  tolerance: number,
  spend: (points: number) => void,
): Subpath[] {
  const subpaths: Subpath[] = [];
  let current: Subpath | undefined;
  let [start, pen]: Point[] = [
    [0, 0],
    [0, 0],
  ];
  /** The last curve's last control point, which a smooth curve of the same degree mirrors. */
  let handle: { point: Point; degree: number } | undefined;

  for (const [command, relative, values] of commandsOf(data)) {
    const [dx, dy] = relative ? pen : [0, 0];
    const pairs = (command === 'a' ? values.slice(5) : values).flatMap((x, i, all): Point[] =>
      i % 2 ? [] : [[x + dx, all[i + 1] + dy]],
    );
    let points = pairs;
    const before = handle;
    handle = undefined;
    if (command === 'm' || command === 'z') {
      if (current && command === 'z') current.closed = true;
      current = undefined;
      pen = start = pairs[0] ?? start;
      continue;
    }
    if (command === 'h') points = [[values[0] + dx, pen[1]]];
    else if (command === 'v') points = [[pen[0], values[0] + dy]];
    else if (command === 'a') points = arc(pen, values, pairs[0], tolerance);
    else if (command !== 'l') {
      const degree = command === 'c' || command === 's' ? 3 : 2;
      const mirrored = before?.degree === degree ? between(before.point, pen, 2) : pen;
      const controls = [pen, ...(pairs.length < degree ? [mirrored] : []), ...pairs];
      handle = { point: controls[degree - 1], degree };
      points = bezier(controls, tolerance);
    }
    spend(points.length);
    if (!current) subpaths.push((current = { points: [transformed(matrix, pen)], closed: false }));
    current.points.push(...points.map((point) => transformed(matrix, point)));
    pen = points[points.length - 1];
  }
  return subpaths;
}
