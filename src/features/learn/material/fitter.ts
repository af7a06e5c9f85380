import type { FitRequest, MaterialFit } from '../../../fit/material/fit';

export interface FitAnswer {
  fit?: MaterialFit;
  problem?: string;
}

/**
 * Fits in a worker, which starts when it is first needed. Only the newest request is answered, and
 * `undefined` withdraws it. A stale fit runs to its end, because the next one reuses its solutions.
 */
export function backgroundFitter(onAnswer: (answer: FitAnswer) => void) {
  let worker: Worker | undefined;
  let newest: FitRequest | undefined;
  let running: FitRequest | undefined;

  function finish(answer: FitAnswer): void {
    const fresh = running === newest;
    running = undefined;
    if (fresh) onAnswer(answer);
    else start();
  }

  function start(): void {
    if (running || !newest) return;
    running = newest;
    worker ??= new Worker(new URL('./material.worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<FitAnswer>) => finish(data);
    worker.onerror = () => {
      worker?.terminate();
      worker = undefined;
      finish({ problem: 'The fit could not start. Check that altar is still running.' });
    };
    worker.postMessage(running);
  }

  return (request?: FitRequest): void => {
    newest = request;
    start();
  };
}
