// Lengths, transforms and view boxes.

import { DEGREE } from '../../dsp/math';
import type { Point } from '../../geometry/polygon';
import type { XmlElement } from './xml';

/** As in SVG: x′ = a·x + c·y + e, and y′ = b·x + d·y + f. */
export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

export const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/i;

export const numbersIn = (text = ''): number[] =>
  (text.match(new RegExp(NUMBER, 'gi')) ?? []).map(Number);

export const scaling = (x: number, y = x): Matrix => [x, 0, 0, y, 0, 0];
export const shifting = (x: number, y = 0): Matrix => [1, 0, 0, 1, x, y];

export const transformed = ([a, b, c, d, e, f]: Matrix, [x, y]: Point): Point => [
  a * x + c * y + e,
  b * x + d * y + f,
];

/** The last acts first. */
export const product = (...matrices: Matrix[]): Matrix =>
  matrices.reduce((outer, [a, b, c, d, e, f]) => {
    const linear = outer.with(4, 0).with(5, 0) as Matrix;
    return [
      ...transformed(linear, [a, b]),
      ...transformed(linear, [c, d]),
      ...transformed(outer, [e, f]),
    ];
  });

/** By how much a matrix stretches lengths, on average. */
export const stretchOf = ([a, b, c, d]: Matrix): number => Math.sqrt(Math.abs(a * d - b * c));

export function rotation(degrees: number): Matrix {
  const [cos, sin] = [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
  return [cos, sin, -sin, cos, 0, 0];
}

function stepOf(name: string, values: number[]): Matrix {
  const [first = 0, x = 0, y = 0] = values;
  if (name === 'matrix' && values.length === 6) return values as Matrix;
  if (name === 'translate') return shifting(first, x);
  if (name === 'scale') return scaling(first, values[1]);
  if (name === 'rotate') return product(shifting(x, y), rotation(first), shifting(-x, -y));
  if (name === 'skewX') return [1, 0, Math.tan(first * DEGREE), 1, 0, 0];
  return name === 'skewY' ? [1, Math.tan(first * DEGREE), 0, 1, 0, 0] : scaling(1);
}

export function parseTransform(text = ''): Matrix {
  const steps = text.split(')').map((step) => step.split('('));
  return steps.reduce(
    (matrix, [name, values]) =>
      product(matrix, stepOf(name.replace(',', '').trim(), numbersIn(values))),
    scaling(1),
  );
}

export const INCH = 25.4;
const MILLIMETRES = new Map(
  Object.entries({ mm: 1, cm: 10, m: 1000, q: 0.25, in: INCH, pt: INCH / 72, pc: INCH / 6 }),
);

/** Undefined unless the length has a real unit, which pixels are not. */
export function inMillimetres(text = ''): number | undefined {
  const unit = MILLIMETRES.get(text.replace(NUMBER, '').trim().toLowerCase());
  return unit && unit * parseFloat(text);
}

/** In user units, of which `perInch` make an inch. `whole` is what 100 % stands for. */
export function lengthOf(text: string | undefined, perInch: number, whole: number) {
  const [value, millimetres] = [parseFloat(text ?? ''), inMillimetres(text)];
  if (!Number.isFinite(value)) return;
  if (millimetres !== undefined) return (millimetres * perInch) / INCH;
  return text?.includes('%') ? (value * whole) / 100 : value;
}

export function viewBoxOf({ attributes }: XmlElement): number[] | undefined {
  const box = numbersIn(attributes.get('viewBox') ?? attributes.get('viewbox'));
  return box.length === 4 && box[2] > 0 && box[3] > 0 ? box : undefined;
}

/** Lays an element's view box into a viewport of this size. */
export function viewTransform(element: XmlElement, [width, height]: Point): Matrix {
  const [left, top, across, down] = viewBoxOf(element) ?? [0, 0, width, height];
  const fit = element.attributes.get('preserveAspectRatio') ?? '';
  let [x, y] = [width / across, height / down];
  if (!fit.includes('none')) x = y = (fit.includes('slice') ? Math.max : Math.min)(x, y);
  const share = (axis: string) =>
    fit.includes(`${axis}Min`) ? 0 : fit.includes(`${axis}Max`) ? 1 : 0.5;
  const slack = shifting(share('x') * (width - x * across), share('Y') * (height - y * down));
  return product(slack, scaling(x, y), shifting(-left, -top));
}
