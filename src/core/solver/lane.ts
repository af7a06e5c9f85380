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
  /** Without an answer after a fault. */
  onDone(problem: Problem, answer?: Answer): void;
}

export function createLane(create: () => Worker, events: LaneEvents) {
  const worker = new SupervisedWorker<Problem, Answer>(create, { patience: SOLVING_PATIENCE });
  let running: string | undefined;
  let next: Problem | undefined;

  async function run(problem: Problem): Promise<void> {
    running = problemKey(problem);
    const answer = await worker.ask(problem).catch(async (error: unknown) => {
      events.onFault(error);
      await sleep(RETRY_MILLISECONDS);
      return undefined;
    });
    const waiting = next;
    running = next = undefined;
    if (waiting && events.isWanted(waiting)) void run(waiting);
    events.onDone(problem, answer);
  }

  return {
    isBusy: () => running !== undefined,
    request(problem: Problem): void {
      if (running === undefined) void run(problem);
      else if (problemKey(problem) !== running) next = problem;
    },
    stop(): void {
      worker.stop();
      running = next = undefined;
    },
  };
}
