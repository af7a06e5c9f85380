// The Mindlin solver's time, memory and accuracy on the plates whose modes are known as solids.

import { cents } from '../../src/dsp/math';
import { plateModes } from '../../src/plate/modes';
import type { MindlinProblem } from '../../src/plate/mindlin/problem';
import { DRAFT, FULL, mindlinSolver } from '../../src/plate/mindlin/solve';
import { problemOf, Solutions } from '../../src/plate/solutions';
import { plateSchema } from '../../src/scene/plateSchema';
import solids from '../../src/testing/reference/solids.json';

const ROUNDS = 5;
const HIGHEST_HEARD = 16_000;

/** In seconds of the processor's time, as the peer reports it. That counts the compiler's threads too. */
function timed(work: () => unknown): number {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

const median = (work: () => unknown) =>
  Array.from({ length: ROUNDS }, () => timed(work)).sort((a, b) => a - b)[ROUNDS >> 1];

/** Each time covers meshing, assembling, solving and the modes' integrals. */
export function measureSolver() {
  const solve = mindlinSolver();
  return solids.map(({ name, plate: written, frequencies }) => {
    const plate = plateSchema.parse({ ...written, solver: 'mindlin' });
    const problem = problemOf(plate) as MindlinProblem;
    const solutions = new Solutions(() => solve(problem));
    const first = timed(() => solutions.get(problem));
    const { modes } = plateModes(plate, solutions);
    const errors = frequencies.flatMap((frequency, i) =>
      frequency < HIGHEST_HEARD ? Math.abs(cents(modes[i].frequency, frequency)) : [],
    );
    return {
      name,
      first,
      full: median(() => solve(problem, FULL)),
      draft: median(() => solve(problem, DRAFT)),
      error: Math.max(...errors),
    };
  });
}
