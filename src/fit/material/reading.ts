// One reading of the peaks: an assignment, the constants that suit it, and the evidence for both.

import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import { clamp } from '../../dsp/math';
import { assign, logPattern, pitchOf, STRAY, type Assignment } from './assignment';
import type { Model, Shape, Shapes } from './shapes';
import { bracketOf, isFree, type Prior, type Specimen, type Unknowns } from './specimen';

export interface Problem {
  specimen: Specimen;
  model: Model;
  priors: Prior[];
  /** In cents, ascending. */
  peaks: number[];
}

export interface Reading {
  unknowns: Unknowns;
  ranks: Assignment;
  /** The deviation of the errors that was assumed, in cents. */
  scatter: number;
  /** Of the unknowns. */
  covariance(): Matrix;
  /** The log probability of the peaks, with the unknowns integrated out by Laplace's method. */
  evidence: number;
}

const DELTA = 1e-5;
/** Keeps a step within reach of its linearisation. */
const LONGEST_STEP = 0.4;

export const pitchIn = ({ k, unit }: ReturnType<typeof bracketOf>, shape: Shape) =>
  pitchOf(unit * Math.sqrt(shape(k)));

export const logPrior = (priors: Prior[], unknowns: Unknowns) =>
  priors.reduce((sum, p, i) => sum - ((unknowns[i] - p.mean) / p.deviation) ** 2 / 2, 0);

/** Assigns the peaks to the modes of the plate `from`, and takes one Gauss–Newton step. */
function improve(problem: Problem, from: Unknowns, scatter: number, shapes: Shapes): Reading {
  const { specimen, priors, peaks } = problem;
  const bracket = bracketOf(specimen, from);
  const modes = shapes(bracket.k)
    .map((shape) => ({ shape, pitch: pitchIn(bracket, shape) }))
    .sort((a, b) => a.pitch - b.pitch);
  const pitches = modes.map(({ pitch }) => pitch);
  const ranks = assign(peaks, pitches, scatter);
  const pairs = ranks.flatMap((rank, i) =>
    rank === STRAY ? [] : { mode: modes[rank], error: (peaks[i] - pitches[rank]) / scatter },
  );

  // Errors are in units of the scatter, and unknowns in units of their prior deviation.
  const slopes = priors.map((prior, i) => {
    if (!isFree(prior)) return pairs.map(() => 0);
    const nudged = bracketOf(specimen, from.with(i, from[i] + DELTA));
    const scale = prior.deviation / (DELTA * scatter);
    return pairs.map(({ mode }) => scale * (pitchIn(nudged, mode.shape) - mode.pitch));
  });
  const dot = (a: number[], b: number[]) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  const errors = pairs.map(({ error }) => error);
  const precision = new CholeskyDecomposition(
    slopes.map((a, i) => slopes.map((b, j) => dot(a, b) + (i === j ? 1 : 0))),
  );
  const pull = priors.map((p, i) => [dot(slopes[i], errors) + (p.mean - from[i]) / p.deviation]);
  const step = precision.solve(new Matrix(pull)).getColumn(0);
  const unknowns = priors.map(({ deviation, range }, i) =>
    clamp(from[i] + clamp(step[i] * deviation, -LONGEST_STEP, LONGEST_STEP), ...range),
  );

  const moved = bracketOf(specimen, unknowns);
  let evidence = logPattern(ranks) + logPrior(priors, unknowns);
  for (const { mode, error } of pairs) {
    const left = error - (pitchIn(moved, mode.shape) - mode.pitch) / scatter;
    evidence -= left ** 2 / 2 + Math.log(scatter * Math.sqrt(2 * Math.PI));
  }
  for (const pivot of precision.lowerTriangularMatrix.diag()) evidence -= Math.log(pivot);

  const covariance = () => {
    const deviations = Matrix.diag(priors.map(({ deviation }) => deviation));
    return deviations.mmul(precision.solve(deviations));
  };
  return { unknowns, ranks, scatter, covariance, evidence };
}

/** From a real plate on a doubtful support down to a clean measurement, in cents. */
const SCATTERS = [60, 36, 22, 13, 8, 5, 3];

/** Tightens the tolerance step by step, and keeps the step with the most evidence. */
export function anneal(problem: Problem, from: Unknowns, shapes: Shapes, widest = Infinity) {
  let best: Reading | undefined;
  let unknowns = from;
  for (const scatter of SCATTERS.filter((one) => one <= widest)) {
    const reading = improve(problem, unknowns, scatter, shapes);
    if (!best || reading.evidence > best.evidence) best = reading;
    unknowns = reading.unknowns;
  }
  return best as Reading;
}
