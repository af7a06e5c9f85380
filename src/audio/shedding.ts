import type { AudioHost } from './host';
import { CEILING_STEPS, Shed, type SheddingSetup } from './sheddingMemory';

/** Keeps a host's load under a ceiling. Neither a busy page nor a busy model worker can delay that. */
export function governLoad({ link, node }: AudioHost, ceiling: number) {
  const shared = new Int32Array(new SharedArrayBuffer(Shed.Count * 4));
  const setCeiling = (share: number) =>
    void Atomics.store(shared, Shed.Ceiling, Math.round(share * CEILING_STEPS));
  setCeiling(ceiling);
  const worker = new Worker(new URL('./shedding.worker.ts', import.meta.url), { type: 'module' });
  worker.postMessage({ task: link.task, meters: link.meters, shared } satisfies SheddingSetup);
  node.port.postMessage(shared);
  return {
    setCeiling,
    stop() {
      worker.terminate();
      Atomics.store(shared, Shed.Budget, 0);
    },
  };
}
