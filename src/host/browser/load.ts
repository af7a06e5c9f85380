// DSP load. A worklet has only Date.now(), which is coarse and allocates. So the audio thread just
// marks what it is doing, and a worker looks at the mark at random moments, as a profiler would.
// With no core to spare, the worker cannot look while the audio thread works, so the load reads low.

import type { Link } from '../link';
import { keepRunning } from '../../runtime/worker';

/** Shares of real time. At 1 in all, the sound breaks up. */
export interface Load {
  engine: number;
  virtualTable: number;
}

/** Reports twice a second, until the returned function is called. */
export function watchLoad(link: Link, report: (load: Load) => void): () => void {
  return keepRunning(link.task, {
    create: () => new Worker(new URL('./load.worker.ts', import.meta.url), { type: 'module' }),
    onAnswer: report,
  });
}
