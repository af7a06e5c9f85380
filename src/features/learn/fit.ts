import type { TapFit } from '../../fit/fitTap';
import { InputError } from '../../formats/errors';
import type { Wav } from '../../formats/wav';

export type FitAnswer = { fit: TapFit } | { problem: string };

/** Each fit has a worker of its own, so that `signal` can end it at once. */
export async function fitInWorker(recording: Wav, signal: AbortSignal): Promise<TapFit> {
  signal.throwIfAborted();
  const worker = new Worker(new URL('./fit.worker.ts', import.meta.url), { type: 'module' });
  try {
    return await new Promise<TapFit>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
      worker.onerror = () =>
        reject(new Error('The analysis did not load. Check that “altar” is running, and reload.'));
      worker.onmessage = ({ data }: MessageEvent<FitAnswer>) =>
        'fit' in data ? resolve(data.fit) : reject(new InputError(data.problem));
      worker.postMessage(recording);
    });
  } finally {
    worker.terminate();
  }
}
