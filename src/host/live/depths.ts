import type { DepthSolver } from '../../engine/antiResonatorDriver';
import type { Peak } from '../../rig/feedback/antiResonators';
import { sleep } from '../../runtime/timers';
import { RETRY_MILLISECONDS, SupervisedWorker } from '../../runtime/worker';

/** Solves the anti-resonators in a worker. While it is busy, only the newest question waits. */
export function backgroundDepths(create: () => Worker, onAnswer: () => void): DepthSolver {
  const worker = new SupervisedWorker<Peak[], Float64Array>(create);
  let waiting: Parameters<DepthSolver> | undefined;
  let busy = false;

  async function work(): Promise<void> {
    busy = true;
    for (let question = waiting; question; question = waiting) {
      const [peaks, answer] = question;
      const depths = await worker.ask(peaks).catch(() => sleep(RETRY_MILLISECONDS));
      if (!depths) continue;
      if (waiting === question) waiting = undefined;
      answer(depths);
      onAnswer();
    }
    busy = false;
  }

  return (...question) => {
    waiting = question;
    // An error in an answer is a crash of the performer, and is reported as one.
    if (!busy)
      work().catch((error: unknown) =>
        queueMicrotask(() => {
          throw error;
        }),
      );
  };
}
