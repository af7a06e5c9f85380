// The JACK process's threads. Each runs the process's own script, with its name as `workerData`.

import { parentPort, Worker as Thread, workerData } from 'node:worker_threads';
import { errorMessage } from '../../../formats/errors';
import { serve } from '../../../runtime/worker';
import type { AudioSetup } from './audio.worker';

const WORKERS = {
  audio: async (setup: AudioSetup) => (await import('./audio.worker')).runAudioThread(setup),
  depths: () => import('../../live/depths.worker'),
  load: () => import('../../live/load.worker'),
  shedding: () => import('../../live/shedding.worker'),
  plates: async () => serve((await import('../../../plate/solver')).plateSolver()),
};

type Name = keyof typeof WORKERS;

export const startThread = (script: URL, name: Name, setup?: AudioSetup) =>
  new Thread(script, { workerData: { name, setup } });

/** As much of a browser's worker as `SupervisedWorker` needs. */
export function startWorker(script: URL, name: Name): Worker {
  const thread = startThread(script, name);
  const worker: Partial<Worker> = {
    postMessage: (message: unknown) => thread.postMessage(message),
    terminate: () => void thread.terminate(),
  };
  const asEvent = <E>(fields: object) => ({ ...fields, preventDefault: () => undefined }) as E;
  const self = worker as Worker;
  thread.on('message', (data) => self.onmessage?.(asEvent({ data })));
  thread.on('error', (error) => self.onerror?.(asEvent({ message: errorMessage(error) })));
  return self;
}

/** In a thread: does its job, with the two globals that a browser's worker talks through. */
export async function runWorker(): Promise<void> {
  const { name, setup } = workerData as { name: Name; setup: AudioSetup };
  const scope = Object.assign(globalThis, {
    onmessage: null as ((event: { data: unknown }) => void) | null,
    postMessage: (message: unknown) => parentPort?.postMessage(message),
  });
  await WORKERS[name](setup);
  parentPort?.on('message', (data) => scope.onmessage?.({ data }));
}
