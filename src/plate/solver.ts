// Both solvers behind one function, for a thread that may wait for them.

import { mindlinSolver } from './mindlin/solve';
import { solveRitz } from './ritz/solve';
import { isMindlinProblem, type Problem, type Solution } from './solutions';

/** Throws an InputError for a plate that cannot be solved. */
export function plateSolver(): (problem: Problem) => Solution {
  const solveMindlin = mindlinSolver();
  return (problem) => (isMindlinProblem(problem) ? solveMindlin(problem) : solveRitz(problem));
}
