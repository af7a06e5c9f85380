import type { DepthSolver } from '../engine/antiResonatorDriver';

/** Solves in a worker, which starts when it is first needed. Only the newest question waits. */
export function backgroundSolver(onAnswer: () => void): DepthSolver {
  let worker: Worker | undefined;
  let waiting: Parameters<DepthSolver> | undefined;
  let busy = false;

  function askNext(): void {
    if (busy || !waiting) return;
    const [peaks, answer] = waiting;
    waiting = undefined;
    busy = true;
    worker ??= new Worker(new URL('./solver.worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Float64Array>) => {
      busy = false;
      answer(data);
      onAnswer();
      askNext();
    };
    worker.postMessage(peaks);
  }

  return (...question) => {
    waiting = question;
    askNext();
  };
}
