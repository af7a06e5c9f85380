// Gets plates solved in a worker, for the page and for the performer.
//
// There is no queue. A request that finds the worker busy is dropped, and whoever still has only an
// estimate asks again when the next solution arrives. So a slider's old positions are never solved.

import { errorMessage } from '../formats/errors';
import { completeMaterial } from '../plate/materials';
import { plateMaterial, type Plate } from '../plate/plate';
import { KEPT_SOLUTIONS, problemKey, Solutions } from '../plate/ritz/solutions';
import type { RitzSolution } from '../plate/ritz/solve';
import { stiffnessOf, type Stiffness } from '../plate/stiffness';
import { sleep, stopAll, type Stop } from '../runtime/timers';
import { RETRY_MILLISECONDS, SupervisedWorker } from '../runtime/worker';
import type { AudioOutput } from './audio';
import type { LiveMappings } from './mappings';
import type { NoticeBoard } from './notices';
import type { SceneEditor } from './scene';
import { storeOf } from './store';

/** Plates that sound get this long to ask first. */
const IDLE_MILLISECONDS = 60;

const problemOf = (plate: Plate) => stiffnessOf(plate, completeMaterial(plateMaterial(plate)));

interface SolverState {
  /** When this changes, an estimate is worth asking for again. */
  solves: number;
  /** Why the last request failed, if it did. */
  failure?: string;
}

export type PlateSolver = ReturnType<typeof createSolver>;

export function createSolver(
  scene: SceneEditor,
  mappings: LiveMappings,
  audio: AudioOutput,
  notices: NoticeBoard,
) {
  const store = storeOf<SolverState>({ solves: 0 });
  const solutions = new Solutions((problem) => void request(problem));
  const worker = new SupervisedWorker<Stiffness, RitzSolution>(
    () => new Worker(new URL('./ritz.worker.ts', import.meta.url), { type: 'module' }),
  );
  let busy = false;
  let idleTimer: ReturnType<typeof setTimeout> | undefined;

  /** One notice for a run of failures, or a screen reader would read it out at every retry. */
  function reportFailure(error: unknown): void {
    const text = 'The plate solver has stopped, so pitches are estimates for now. Trying again.';
    if (store.getState().failure === undefined)
      notices.notify({ topic: 'solver', kind: 'error', text });
    store.setState({ failure: errorMessage(error) });
  }

  async function request(problem: Stiffness): Promise<void> {
    if (busy) return;
    busy = true;
    const solution = await worker.ask(problem).catch((error: unknown) => {
      reportFailure(error);
      return sleep(RETRY_MILLISECONDS);
    });
    busy = false;
    if (solution) {
      notices.dismiss('solver');
      solutions.add(solution);
    }
    // With no solution, this still makes the performer ask again.
    audio.host()?.performer.addSolutions(solution ? [solution] : []);
    store.setState(({ solves, failure }) => ({
      solves: solves + 1,
      failure: solution ? undefined : failure,
    }));
    solveAheadSoon();
  }

  /** Solves the scene's plates before they are touched, so that a first strike has no glide. */
  function solveAhead(): void {
    const seen = new Set<string>();
    for (const { body, models } of mappings.soundingScene().zones.flatMap(({ layers }) => layers)) {
      for (const plate of body ? [] : models) {
        if (plate.solver !== 'ritz') continue;
        const problem = problemOf(plate);
        // With any more, they would push each other out of the cache for ever.
        if (seen.add(problemKey(problem)).size > 0.75 * KEPT_SOLUTIONS) return;
        if (!solutions.get(problem)) return;
      }
    }
  }

  function solveAheadSoon(): void {
    clearTimeout(idleTimer);
    idleTimer = setTimeout(solveAhead, IDLE_MILLISECONDS);
  }

  function start(): Stop {
    solveAhead();
    return stopAll(
      scene.subscribe(solveAheadSoon),
      audio.withEachHost(({ performer }) => performer.addSolutions(solutions.all)),
      audio.onUnsolved((problem) => {
        const solution = solutions.get(problem);
        if (solution) audio.host()?.performer.addSolutions([solution]);
      }),
      () => (clearTimeout(idleTimer), worker.stop(), (busy = false)),
    );
  }

  return { ...store, solutions, start };
}
