// A worker that solves one plate at a time. Only the latest request waits for its turn, so a slider's old
// positions are never solved. Whoever still has only an estimate asks again when a solution arrives.

import { problemKey, SOLVING_PATIENCE, type Problem, type Solution } from '../../plate/solutions';
import { sleep } from '../../runtime/timers';
import { RETRY_MILLISECONDS, SupervisedWorker } from '../../runtime/worker';

/** A refusal says why the plate cannot be solved. Unlike a worker's fault, it is final. */
export type Answer = Solution | { refusal: string };

export interface LaneEvents {
  isWanted(problem: Problem): boolean;
  onFault(error: unknown): void;
  /** A hold has ended with nothing left to do. */
  onIdle(): void;
  /** Without an answer after a fault. */
  onDone(problem: Problem, answer?: Answer): void;
}

export function createLane(create: () => Worker, events: LaneEvents) {
  const worker = new SupervisedWorker<Problem, Answer>(create, { patience: SOLVING_PATIENCE });
  let running: string | undefined;
  let next: Problem | undefined;
  let hold: ReturnType<typeof setTimeout> | undefined;

  function runNext(): void {
    if (running !== undefined || hold !== undefined) return;
    const problem = next;
    next = undefined;
    if (problem && events.isWanted(problem)) void run(problem);
  }

  async function run(problem: Problem): Promise<void> {
    running = problemKey(problem);
    const answer = await worker.ask(problem).catch(async (error: unknown) => {
      events.onFault(error);
      await sleep(RETRY_MILLISECONDS);
      return undefined;
    });
    running = undefined;
    runNext();
    events.onDone(problem, answer);
  }

  return {
    isBusy: () => running !== undefined || next !== undefined,
    request(problem: Problem): void {
      if (problemKey(problem) !== running) next = problem;
      runNext();
    },
    /** Starts nothing for this long. */
    holdBack(milliseconds: number): void {
      clearTimeout(hold);
      hold = setTimeout(() => {
        hold = undefined;
        runNext();
        if (running === undefined) events.onIdle();
      }, milliseconds);
    },
    stop(): void {
      worker.stop();
      clearTimeout(hold);
      running = next = hold = undefined;
    },
  };
}
