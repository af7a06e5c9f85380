import type { AudioHost } from './browserHost';
import { CEILING_STEPS, Shed, type SheddingSetup } from './sheddingMemory';
import { keepRunning } from '../../runtime/worker';

/** Keeps a host's load under a ceiling. Neither a busy page nor a busy model worker can delay that. */
export function governLoad({ link, node }: AudioHost, ceiling: number) {
  const shared = new Int32Array(new SharedArrayBuffer(Shed.Count * 4));
  const setCeiling = (share: number) =>
    void Atomics.store(shared, Shed.Ceiling, Math.round(share * CEILING_STEPS));
  setCeiling(ceiling);
  const liftBudget = () => void Atomics.store(shared, Shed.Budget, 0);
  const setup: SheddingSetup = { task: link.task, meters: link.meters, shared };
  const stopWorker = keepRunning(setup, {
    create: () => new Worker(new URL('./shedding.worker.ts', import.meta.url), { type: 'module' }),
    onFault: liftBudget,
  });
  node.port.postMessage(shared);
  return {
    setCeiling,
    stop() {
      stopWorker();
      liftBudget();
    },
  };
}
