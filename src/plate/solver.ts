// Both solvers behind one function, for a thread that may wait for them.

import { mindlinSolver } from './mindlin/solve';
import { solveRitz } from './ritz/solve';
import { isMindlinProblem, problemKey, type Problem, type Solution } from './solutions';

/**
 * Throws an InputError for a plate that cannot be solved, but only the first time. From then on it gives
 * nothing for that plate, so that a player can go on with the last good one.
 */
export function plateSolver(): (problem: Problem) => Solution | undefined {
  const solveMindlin = mindlinSolver();
  const refused = new Set<string>();
  return (problem) => {
    if (!isMindlinProblem(problem)) return solveRitz(problem);
    if (refused.has(problemKey(problem))) return;
    try {
      return solveMindlin(problem);
    } catch (error) {
      refused.add(problemKey(problem));
      throw error;
    }
  };
}
