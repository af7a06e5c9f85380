// A cache of solved plates. One solution serves every overall size, modulus and density, and a Ritz
// solution every thickness too.

import { completeMaterial } from './materials';
import { mindlinKey } from './mindlin/likeness';
import {
  mindlinProblem,
  nearestStep,
  type MindlinProblem,
  type MindlinSolution,
} from './mindlin/problem';
import { plateMaterial, type Plate } from './plate';
import { ritzKey } from './ritz/likeness';
import type { RitzSolution } from './ritz/solve';
import { stiffnessOf, type Stiffness } from './stiffness';

export type Problem = Stiffness | MindlinProblem;
export type Solution = RitzSolution | MindlinSolution;
type SolutionOf<P extends Problem> = P extends MindlinProblem ? MindlinSolution : RitzSolution;

/** So many are kept, and as many drafts beside them. One takes about a megabyte, an intricate one eight. */
export const KEPT_SOLUTIONS = 64;
export const KEPT_BYTES = 96e6;
/** In seconds: ten times what the most intricate plate takes on a desktop. */
export const SOLVING_PATIENCE = 40;

export const isMindlinProblem = (problem: Problem): problem is MindlinProblem =>
  'outline' in problem;
export const isMindlinSolution = (solution: Solution): solution is MindlinSolution =>
  'deflections' in solution;
export const isDraft = (solution: Solution): boolean =>
  isMindlinSolution(solution) && solution.draft;

export const problemKey = (problem: Problem): string =>
  isMindlinProblem(problem) ? mindlinKey(problem) : ritzKey(problem);

const solutionKey = (solution: Solution) =>
  isMindlinSolution(solution) ? solution.key : ritzKey(solution.stiffness);

export const bytesOf = (solution: Solution): number =>
  isMindlinSolution(solution)
    ? solution.deflections.values.byteLength
    : solution.modes.reduce((sum, { series }) => sum + series.byteLength, 0);

/** What has to be solved for a plate. Warburton's method needs nothing. */
export function problemOf(plate: Plate): Problem | undefined {
  const material = completeMaterial(plateMaterial(plate));
  if (plate.solver === 'ritz') return stiffnessOf(plate, material);
  if (plate.solver === 'mindlin') return nearestStep(mindlinProblem(plate, material));
}

export class Solutions {
  /** Each from the least to the most recently used. A drag makes many drafts, which must not oust the rest. */
  private readonly finished = new Map<string, Solution>();
  private readonly drafts = new Map<string, Solution>();

  /**
   * `solve` is called for each problem that is not solved in full. Pass `plateSolver()` to wait for the
   * answer. A thread that must not wait hands the problem on, returns nothing, and calls `add` later.
   * Until then, the plate's modes are estimates.
   */
  constructor(private readonly solve: (problem: Problem) => Solution | undefined) {}

  get all(): Solution[] {
    return [...this.drafts.values(), ...this.finished.values()];
  }

  /** The most recently used ones that fit into so many bytes, in the order of `all`. */
  latest(bytes: number): Solution[] {
    const fitting = this.all.reverse().filter((solution) => (bytes -= bytesOf(solution)) >= 0);
    return fitting.reverse();
  }

  add(solution: Solution): void {
    const key = solutionKey(solution);
    if (isDraft(solution) && this.finished.has(key)) return;
    const kept = isDraft(solution) ? this.drafts : this.finished;
    const isNew = !kept.delete(key);
    this.drafts.delete(key);
    kept.set(key, solution);
    if (!isNew) return;
    let bytes = [...kept.values()].reduce((sum, each) => sum + bytesOf(each), 0);
    for (const [oldKey, old] of kept) {
      if (kept.size <= KEPT_SOLUTIONS && bytes <= KEPT_BYTES) break;
      kept.delete(oldKey);
      bytes -= bytesOf(old);
    }
  }

  /** The solution or a draft of it, if one is known. That counts as a use. */
  recall<P extends Problem>(problem: P): SolutionOf<P> | undefined {
    const key = problemKey(problem);
    const solution = this.finished.get(key) ?? this.drafts.get(key);
    if (solution) this.add(solution);
    return solution as SolutionOf<P> | undefined;
  }

  /** As `recall`, but it first asks for the full solution if that is missing. */
  get<P extends Problem>(problem: P): SolutionOf<P> | undefined {
    const known = this.recall(problem);
    if (known && !isDraft(known)) return known;
    const solution = this.solve(problem) as SolutionOf<P> | undefined;
    if (solution) this.add(solution);
    return solution ?? known;
  }

  /** The solution that is least far away, if one is nearer than `limit`. */
  nearest(distanceOf: (solution: Solution) => number, limit: number): Solution | undefined {
    let [best, least]: [Solution | undefined, number] = [undefined, limit];
    for (const solution of this.all) {
      const apart = distanceOf(solution);
      if (apart < least) [best, least] = [solution, apart];
    }
    return best;
  }
}
