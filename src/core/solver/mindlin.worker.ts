// Solves plates of any shape, unless the browser has kept the solution. One such worker makes drafts and
// another finishes them, so that a drag never waits for a long solve.

import { InputError } from '../../formats/errors';
import { mindlinKey } from '../../plate/mindlin/likeness';
import type { MindlinProblem } from '../../plate/mindlin/problem';
import { DRAFT, FULL, mindlinSolver } from '../../plate/mindlin/solve';
import { serve } from '../../runtime/worker';
import type { Answer } from './lane';
import { openShelf } from './shelf';

const solve = mindlinSolver();
// The script's name changes with its content, so no solution of an older solver is used.
const shelf = openShelf(location.pathname);

function draftOf(problem: MindlinProblem) {
  try {
    return solve(problem, DRAFT);
  } catch {
    return solve(problem, FULL); // A draft's few triangles may not be enough for the outline.
  }
}

serve(async (problem: MindlinProblem): Promise<Answer> => {
  const kept = await shelf.take(mindlinKey(problem));
  if (kept) return kept;
  try {
    const solution = problem.urgent ? draftOf(problem) : solve(problem, FULL);
    if (!solution.draft) void shelf.keep(solution);
    return solution;
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
});
