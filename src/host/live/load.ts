// The audio thread's load. A worklet has only Date.now(), which is coarse and allocates. So the audio
// thread just marks what it is doing, and a worker looks at the mark at random moments, as a profiler
// would. With no core to spare, the worker cannot look while the audio thread works, so it reads low.

import type { Stop } from '../../runtime/timers';
import { keepRunning } from '../../runtime/worker';
import type { Load } from '../host';
import { CEILING_STEPS, Flag, type Link } from '../link';

/** Reports twice a second. `create` starts load.worker.ts. */
export const watchLoad = (create: () => Worker, link: Link, onNews: (load: Load) => void): Stop =>
  keepRunning(create, link.memory.flags, { onNews });

/**
 * Keeps the load under the link's ceiling. Neither a busy page nor a busy performer can delay that.
 * `create` starts shedding.worker.ts.
 */
export function governLoad(create: () => Worker, link: Link): Stop {
  const { flags, meters } = link.memory;
  link.set(Flag.Ceiling, CEILING_STEPS);
  return keepRunning(create, { flags, meters }, { onFault: () => link.set(Flag.Budget, 0) });
}
