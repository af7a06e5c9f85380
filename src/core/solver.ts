// Gets plates solved in a worker, for the page and for the performer.
//
// There is no queue. A request that finds the worker busy is dropped, and whoever still has only an
// estimate asks again when the next solution arrives. So a slider's old positions are never solved.

import { completeMaterial, plateMaterial } from '../plate/materials';
import type { Plate } from '../plate/plate';
import { KEPT_SOLUTIONS, problemKey, Solutions } from '../plate/ritz/solutions';
import type { RitzSolution } from '../plate/ritz/solve';
import { stiffnessOf, type Stiffness } from '../plate/stiffness';
import { SupervisedWorker } from '../runtime/worker';
import { useAudio } from './audio';
import { dismiss, notify } from './notices';
import { useScene } from './scene';
import { soundingScene, useLive } from './sounding';
import { watch } from './watch';

/** Plates that sound get this long to ask first. */
const IDLE_MILLISECONDS = 60;

let busy = false;
let idleTimer: ReturnType<typeof setTimeout> | undefined;
let solves = 0;
export const solutions = new Solutions((problem) => void request(problem));
const listeners = new Set<() => void>();

/** When this changes, an estimate is worth asking for again. */
export const solvesSoFar = (): number => solves;

const problemOf = (plate: Plate) => stiffnessOf(plate, completeMaterial(plateMaterial(plate)));

/** Solves the scene's plates before they are touched, so that a first strike has no glide. */
function solveAhead(): void {
  const seen = new Set<string>();
  for (const { body, models } of soundingScene().zones.flatMap(({ layers }) => layers)) {
    for (const plate of body ? [] : models) {
      if (plate.solver !== 'ritz') continue;
      const problem = problemOf(plate);
      // With any more, they would push each other out of memory for ever.
      if (seen.add(problemKey(problem)).size > 0.75 * KEPT_SOLUTIONS) return;
      if (!solutions.recall(problem)) return request(problem);
    }
  }
}

function solveAheadSoon(): void {
  clearTimeout(idleTimer);
  idleTimer = setTimeout(solveAhead, IDLE_MILLISECONDS);
}

function announce(solution?: RitzSolution): void {
  busy = false;
  solves++;
  if (solution) solutions.add(solution);
  useAudio.getState().host?.model.call('addSolutions', solution ? [solution] : []);
  listeners.forEach((listener) => listener());
  useLive.setState({}); // What sounds has changed, though the scene has not.
  solveAheadSoon();
}

const worker = new SupervisedWorker<Stiffness, RitzSolution>({
  create: () => new Worker(new URL('./ritz.worker.ts', import.meta.url), { type: 'module' }),
  onAnswer(solution) {
    dismiss('solver');
    announce(solution);
  },
  onFault() {
    const text = 'The plate solver has stopped, so pitches are estimates for now. Trying again.';
    notify({ topic: 'solver', kind: 'error', text });
  },
  retry: announce,
});

function request(problem: Stiffness): void {
  if (busy) return;
  busy = true;
  worker.ask(problem);
}

/** Resolves when `plateModes` gives these plates' exact modes. */
export function solved(plates: Plate[]): Promise<void> {
  const problems = plates.filter(({ solver }) => solver === 'ritz').map(problemOf);
  return new Promise((resolve) => {
    const check = () => {
      const open = problems.find((problem) => !solutions.recall(problem));
      if (open) return request(open);
      listeners.delete(check);
      resolve();
    };
    listeners.add(check);
    check();
  });
}

export function startSolver(): void {
  watch(
    [useAudio],
    () => useAudio.getState().host?.model,
    (model) => {
      if (!model) return;
      model.call('addSolutions', solutions.all);
      model.onProblem = (problem) => {
        const solution = solutions.get(problem);
        if (solution) model.call('addSolutions', [solution]);
      };
    },
  );
  useScene.subscribe(solveAheadSoon);
  solveAhead();
}
