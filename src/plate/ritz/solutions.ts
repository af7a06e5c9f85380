// The solutions that this thread knows. One serves every thickness, overall size, modulus and density.

import { SIDES } from '../plate';
import type { Stiffness } from '../stiffness';
import type { RitzSolution } from './solve';

/** About half a megabyte each. */
export const KEPT_SOLUTIONS = 64;
/** Shapes change little within this factor of any weight, as a logarithm. */
const NEAR = 0.3;

/** From the least to the most recently used. */
const solutions = new Map<string, RitzSolution>();

/** Rounded, so that rescaling a plate does not make it a new problem. */
export const problemKey = ({ edges, x, coupling, twist }: Stiffness): string =>
  [
    edges.left,
    edges.right,
    edges.bottom,
    edges.top,
    ...[x, coupling, twist].map((w) => w.toPrecision(7)),
  ].join();

export function remember(solution: RitzSolution): void {
  const key = problemKey(solution.stiffness);
  solutions.delete(key);
  solutions.set(key, solution);
  if (solutions.size > KEPT_SOLUTIONS) solutions.delete([...solutions.keys()][0]);
}

export const knownSolutions = (): RitzSolution[] => [...solutions.values()];

export function recall(k: Stiffness): RitzSolution | undefined {
  const solution = solutions.get(problemKey(k));
  if (solution) remember(solution);
  return solution;
}

function distance(a: Stiffness, b: Stiffness): number {
  const sameEdges = SIDES.every((side) => a.edges[side] === b.edges[side]);
  if (!sameEdges) return Infinity;
  return Math.hypot(Math.log(a.x / b.x), Math.log(a.twist / b.twist), a.coupling - b.coupling);
}

/** A solution whose shapes give a good estimate, if there is one. */
export function nearest(k: Stiffness): RitzSolution | undefined {
  let [best, least]: [RitzSolution | undefined, number] = [undefined, NEAR];
  for (const solution of solutions.values()) {
    const apart = distance(k, solution.stiffness);
    if (apart < least) [best, least] = [solution, apart];
  }
  return best;
}
