// Non-linear least squares within bounds: Gauss–Newton steps, each found by coordinate descent.

import { clamp } from '../../dsp/math';

/** The slopes of a run of residuals with respect to one unknown. The others are negligible. */
export interface Column {
  first: number;
  slopes: Float64Array;
}

export interface Problem {
  /** Each unknown lies between 0 and this. */
  upper: Float64Array;
  /** What the square of each residual counts when it is positive. A negative one counts 1. */
  surplusWeights: Float64Array;
  residuals(x: Float64Array): Float64Array;
  column(unknown: number, value: number): Column;
}

const MAX_STEPS = 12;
const SWEEPS = 4;
/** A step that takes less than this share off the cost is the last. */
const STALLED = 0.03;

/** The minimum of the linearised problem. It moves one unknown at a time, so bounds are exact. */
function linearStep(problem: Problem, from: Float64Array, residuals: Float64Array): Float64Array {
  const { upper, surplusWeights } = problem;
  const columns = Array.from(from, (value, unknown) => problem.column(unknown, value));
  const [x, left] = [from.slice(), residuals.slice()];
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let j = 0; j < x.length; j++) {
      const { first, slopes } = columns[j];
      let gradient = 0;
      let curvature = 1e-9;
      for (let k = 0; k < slopes.length; k++) {
        const residual = left[first + k];
        const weighted = residual > 0 ? slopes[k] * surplusWeights[first + k] : slopes[k];
        gradient += weighted * residual;
        curvature += weighted * slopes[k];
      }
      const change = clamp(x[j] - gradient / curvature, 0, upper[j]) - x[j];
      if (change === 0) continue;
      x[j] += change;
      for (let k = 0; k < slopes.length; k++) left[first + k] += change * slopes[k];
    }
  }
  return x;
}

/** Starts from the upper bounds, and only takes steps that lower the cost. */
export function solveBounded(problem: Problem): Float64Array {
  const assess = (x: Float64Array) => {
    const residuals = problem.residuals(x);
    const { surplusWeights } = problem;
    const cost = residuals.reduce((sum, r, i) => sum + r * r * (r > 0 ? surplusWeights[i] : 1), 0);
    return { x, residuals, cost };
  };

  let best = assess(problem.upper.slice());
  for (let step = 0; step < MAX_STEPS; step++) {
    const { x, residuals, cost } = best;
    let next = assess(linearStep(problem, x, residuals));
    for (let halving = 0; halving < 3 && next.cost > cost; halving++) {
      next = assess(next.x.map((value, j) => (value + x[j]) / 2));
    }
    if (next.cost < cost) best = next;
    if (!(next.cost < (1 - STALLED) * cost)) break;
  }
  return best.x;
}
