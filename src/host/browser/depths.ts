import type { DepthSolver } from '../../engine/antiResonatorDriver';
import { SupervisedWorker } from '../../runtime/worker';

type Question = Parameters<DepthSolver>;

/** Solves in a worker, which starts when it is first needed. Only the newest question waits. */
export function backgroundSolver(onAnswer: () => void): DepthSolver {
  let asked: Question | undefined;
  let waiting: Question | undefined;

  const worker = new SupervisedWorker<Question[0], Float64Array>({
    create: () => new Worker(new URL('./depths.worker.ts', import.meta.url), { type: 'module' }),
    onAnswer(depths) {
      const answer = asked?.[1];
      asked = undefined;
      answer?.(depths);
      onAnswer();
      askNext();
    },
    retry() {
      waiting ??= asked;
      asked = undefined;
      askNext();
    },
  });

  function askNext(): void {
    if (asked || !waiting) return;
    [asked, waiting] = [waiting, undefined];
    worker.ask(asked[0]);
  }

  return (...question) => {
    waiting = question;
    askNext();
  };
}
