// The polynomials along one side of the plate. They are combined into the modes of a beam, which
// changes nothing about what they can express: the low ones are the beam functions and name the plate's
// modes, and the high ones form the boundary layers that beam functions lack.

import { combine, dot, type Rows } from '../../dsp/rows';
import type { EdgeCondition } from '../plate';
import { modesWithin, staticShapes } from './algebra';
import { derivative, legendreAt, meanProduct, productTable, type Series } from './legendre';

/** The functions of one symmetry, with mean square 1, and their integrals as in Eq. 7. */
export interface Basis {
  /** Each function's place among the beam's modes. */
  orders: number[];
  functions: Series[];
  /** ∫θ″², which is zero between different functions. */
  g4: number[];
  /** −∫θi·θj″ and ∫θi′·θj′ */
  h: Rows;
  j: Rows;
}

/** Hermite's cubics that lift and tilt the start, and leave the end clamped. */
const LIFT = [1 / 2, -3 / 5, 0, 1 / 10];
const TILT = [1 / 6, -1 / 10, -1 / 6, 1 / 10];
const ALLOWED: Record<EdgeCondition, number[][]> = {
  free: [LIFT, TILT],
  hinged: [TILT],
  clamped: [],
};

/** Pk, integrated twice. From k = 2 on, it is clamped at both ends. */
function bubble(k: number): number[] {
  const series = Array<number>(k + 3).fill(0);
  series[k - 2] = 1 / ((2 * k - 1) * (2 * k + 1));
  series[k] = -2 / ((2 * k - 1) * (2 * k + 3));
  series[k + 2] = 1 / ((2 * k + 1) * (2 * k + 3));
  return series;
}

const curvature = (series: Series) => derivative(derivative(series));

function beamModes(polynomials: Series[], orderOf: (rank: number) => number): Basis {
  // Adding the mass lets rigid shapes through the factorisation.
  const masses = productTable(polynomials, polynomials);
  const bent = polynomials.map(curvature);
  const stiffness = productTable(bent, bent).map((row, i) => row.map((k, j) => k + masses[i][j]));
  const shapes = staticShapes(stiffness, polynomials.length).map((w) => combine(polynomials, w));

  const functions = modesWithin(shapes, meanProduct).map(({ weights }, rank) => {
    const series = combine(shapes, weights);
    // Upwards at the start, as the beam functions are.
    const sign = dot(series, legendreAt(0.1 / (orderOf(rank) + 2), series.length)) < 0 ? -1 : 1;
    const scale = sign / Math.sqrt(meanProduct(series, series));
    return series.map((value) => value * scale);
  });
  const [slopes, curvatures] = [functions.map(derivative), functions.map(curvature)];
  return {
    orders: functions.map((_, rank) => orderOf(rank)),
    functions,
    g4: curvatures.map((series) => meanProduct(series, series)),
    h: productTable(functions, curvatures).map((row) => row.map((value) => -value)),
    j: productTable(slopes, slopes),
  };
}

/** All polynomials of fewer than `size` terms that suit the ends. Equal ends give even and odd apart. */
export function basesFor(start: EdgeCondition, end: EdgeCondition, size: number): Basis[] {
  const padded = (series: number[]) =>
    Float64Array.from({ length: size }, (_, k) => series[k] ?? 0);
  const bubbles = Array.from({ length: size - 4 }, (_, i) => bubble(i + 2));
  if (start !== end) {
    const mirrored = ALLOWED[end].map((cubic) => cubic.map((value, k) => (k % 2 ? -value : value)));
    return [beamModes([...ALLOWED[start], ...mirrored, ...bubbles].map(padded), (rank) => rank)];
  }
  return [0, 1].map((parity) => {
    const cubics = ALLOWED[start].map((cubic) => cubic.map((v, k) => (k % 2 === parity ? v : 0)));
    const polynomials = [...cubics, ...bubbles.filter((_, i) => i % 2 === parity)];
    return beamModes(polynomials.map(padded), (rank) => 2 * rank + parity);
  });
}
