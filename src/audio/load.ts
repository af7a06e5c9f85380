// DSP load. A worklet has only Date.now(), which is coarse and allocates. So the audio thread just
// marks what it is doing, and a worker looks at the mark at random moments, as a profiler would.
// With no core to spare, the worker cannot look while the audio thread works, so the load reads low.

import type { Link } from './link';

/** Shares of real time. At 1 in all, the sound breaks up. */
export interface Load {
  engine: number;
  virtualTable: number;
}

/** Reports twice a second, until the returned function is called. */
export function watchLoad(link: Link, report: (load: Load) => void): () => void {
  const worker = new Worker(new URL('./load.worker.ts', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }: MessageEvent<Load>) => report(data);
  worker.postMessage(link.task);
  return () => worker.terminate();
}
