// A cache of solved plates. One solution serves every thickness, overall size, modulus and density.

import { SIDES } from '../plate';
import type { Stiffness } from '../stiffness';
import type { RitzSolution } from './solve';

/** About half a megabyte each. */
export const KEPT_SOLUTIONS = 64;
/** Shapes change little within this factor of any weight, as a logarithm. */
const NEAR = 0.3;

/** Rounded, so that rescaling a plate does not make it a new problem. */
export const problemKey = ({ edges, x, coupling, twist }: Stiffness): string =>
  [
    ...SIDES.map((side) => edges[side]),
    ...[x, coupling, twist].map((w) => w.toPrecision(7)),
  ].join();

function distance(a: Stiffness, b: Stiffness): number {
  const sameEdges = SIDES.every((side) => a.edges[side] === b.edges[side]);
  if (!sameEdges) return Infinity;
  return Math.hypot(Math.log(a.x / b.x), Math.log(a.twist / b.twist), a.coupling - b.coupling);
}

export class Solutions {
  /** From the least to the most recently used. */
  private readonly known = new Map<string, RitzSolution>();

  /**
   * `solve` is called for each problem that is not known. Pass `solveRitz` to wait for the answer. A
   * thread that must not wait hands the problem on, returns nothing, and calls `add` later. Until
   * then, the plate's modes are estimates.
   */
  constructor(private readonly solve: (k: Stiffness) => RitzSolution | undefined) {}

  get all(): RitzSolution[] {
    return [...this.known.values()];
  }

  add(solution: RitzSolution): void {
    const key = problemKey(solution.stiffness);
    this.known.delete(key);
    this.known.set(key, solution);
    if (this.known.size > KEPT_SOLUTIONS) this.known.delete([...this.known.keys()][0]);
  }

  /** The solution, if it is known. That counts as a use. */
  recall(k: Stiffness): RitzSolution | undefined {
    const solution = this.known.get(problemKey(k));
    if (solution) this.add(solution);
    return solution;
  }

  get(k: Stiffness): RitzSolution | undefined {
    const solution = this.recall(k) ?? this.solve(k);
    if (solution) this.add(solution);
    return solution;
  }

  /** A solution whose shapes give a good estimate, if there is one. */
  nearest(k: Stiffness): RitzSolution | undefined {
    let [best, least]: [RitzSolution | undefined, number] = [undefined, NEAR];
    for (const solution of this.known.values()) {
      const apart = distance(k, solution.stiffness);
      if (apart < least) [best, least] = [solution, apart];
    }
    return best;
  }
}
