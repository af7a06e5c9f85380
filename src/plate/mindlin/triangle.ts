// Polynomials and integrals on one triangle, whose sides may be parabolas. Its own coordinates (u, v) are
// (0, 0), (1, 0) and (0, 1) at its corners. Side 0 leads from corner 0 to corner 1, and so on.

import type { Point } from '../../geometry/polygon';

/** x and y of the three corners, and then of the three sides' middles. */
export type Outline = ArrayLike<number>;
export const OUTLINE_NUMBERS = 12;

/** A node's distances from the sides opposite each corner, in steps. They add up to the order. */
export type Node = [number, number, number];

/** Evenly spaced. A polynomial of this order is given by its values there. */
export function nodesOf(order: number): Node[] {
  const nodes: Node[] = [];
  for (let v = 0; v <= order; v++)
    for (let u = 0; u + v <= order; u++) nodes.push([order - u - v, u, v]);
  return nodes;
}

export const nodeCount = (order: number): number => ((order + 1) * (order + 2)) / 2;

/** For each step, the polynomial that is 1 there and 0 at the steps before it; and its slope. */
function ladder(order: number, place: number) {
  const [values, slopes] = [[1], [0]];
  for (let step = 1; step <= order; step++) {
    const factor = (order * place - step + 1) / step;
    slopes[step] = slopes[step - 1] * factor + (values[step - 1] * order) / step;
    values[step] = values[step - 1] * factor;
  }
  return { values, slopes };
}

export interface Basis {
  value: number[];
  du: number[];
  dv: number[];
}

/** Lagrange's polynomials: each is 1 at its own node, and 0 at the others. */
export function basisAt(order: number, [u, v]: Point): Basis {
  const [a, b, c] = [ladder(order, 1 - u - v), ladder(order, u), ladder(order, v)];
  const basis: Basis = { value: [], du: [], dv: [] };
  for (let k = 0; k <= order; k++) {
    for (let j = 0, i = order - k; i >= 0; j++, i--) {
      const falling = a.slopes[i] * b.values[j] * c.values[k];
      basis.value.push(a.values[i] * b.values[j] * c.values[k]);
      basis.du.push(a.values[i] * b.slopes[j] * c.values[k] - falling);
      basis.dv.push(a.values[i] * b.values[j] * c.slopes[k] - falling);
    }
  }
  return basis;
}

/** As the `value` of `basisAt`, for the thousands of points of a picture. `spare` has 3·(order + 1) entries. */
export function writeBasis(
  order: number,
  at: Point,
  into: Float32Array,
  first: number,
  spare: Float64Array,
): void {
  for (let corner = 0; corner < 3; corner++) {
    const place = corner === 0 ? 1 - at[0] - at[1] : at[corner - 1];
    spare[corner] = 1;
    for (let step = 1; step <= order; step++) {
      spare[3 * step + corner] = (spare[3 * step - 3 + corner] * (order * place - step + 1)) / step;
    }
  }
  for (let k = 0; k <= order; k++) {
    for (let j = 0; j + k <= order; j++)
      into[first++] = spare[3 * (order - j - k)] * spare[3 * j + 1] * spare[3 * k + 2];
  }
}

/** The point that lies this share of the way along a side. */
export const onSide = (side: number, share: number): Point =>
  side === 0 ? [share, 0] : side === 1 ? [1 - share, share] : [0, 1 - share];

/** Where a point of the triangle lies, and how that changes with u and v. */
export function mapped(outline: Outline, [u, v]: Point) {
  const t = 1 - u - v;
  const value = (i: number) =>
    outline[i] * t * (2 * t - 1) +
    outline[2 + i] * u * (2 * u - 1) +
    outline[4 + i] * v * (2 * v - 1) +
    4 * (outline[6 + i] * t * u + outline[8 + i] * u * v + outline[10 + i] * v * t);
  const du = (i: number) =>
    outline[i] * (1 - 4 * t) +
    outline[2 + i] * (4 * u - 1) +
    4 * (outline[6 + i] * (t - u) + (outline[8 + i] - outline[10 + i]) * v);
  const dv = (i: number) =>
    outline[i] * (1 - 4 * t) +
    outline[4 + i] * (4 * v - 1) +
    4 * (outline[10 + i] * (t - v) + (outline[8 + i] - outline[6 + i]) * u);
  const [xu, yu, xv, yv] = [du(0), du(1), dv(0), dv(1)];
  return { x: value(0), y: value(1), xu, yu, xv, yv, stretch: xu * yv - xv * yu };
}

export type Mapping = ReturnType<typeof mapped>;

/** The direction of a side at a point of it, as long as the side. */
export const tangentOf = ({ xu, yu, xv, yv }: Mapping, side: number): Point =>
  side === 0 ? [xu, yu] : side === 1 ? [xv - xu, yv - yu] : [-xv, -yv];

/** Gauss's rule from 0 to 1. Its places are the zeros of a Legendre polynomial, by Newton's method. */
export function lineRule(count: number): { place: number; weight: number }[] {
  return Array.from({ length: count }, (_, i) => {
    let [x, slope] = [Math.cos((Math.PI * (i + 0.75)) / (count + 0.5)), 1];
    for (let step = 0; step < 8; step++) {
      let [before, value] = [1, x];
      for (let n = 2; n <= count; n++)
        [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
      slope = (count * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    return { place: (1 - x) / 2, weight: 1 / ((1 - x * x) * slope * slope) };
  });
}

/** Gauss's rule on a square that is squeezed into the triangle. Exact up to the order 2·count − 2. */
export function areaRule(count: number): { at: Point; weight: number }[] {
  const line = lineRule(count);
  return line.flatMap((u) =>
    line.map((v) => ({
      at: [u.place * (1 - v.place), v.place] as Point,
      weight: u.weight * v.weight * (1 - v.place),
    })),
  );
}
