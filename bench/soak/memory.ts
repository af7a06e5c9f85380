// What the page and its workers hold after garbage collection, and whether that levels off.

import type { CDPSession } from '@playwright/test';

export interface MemorySample {
  minute: number;
  /** In MB: the JavaScript heap, its buffers and the browser's objects behind it. */
  page: number;
  workers: number;
  /** Including those that have left the document but are still held. */
  nodes: number;
  listeners: number;
}

/** The most that each may grow over the second half of a run. */
export const ALLOWED_GROWTH = { page: 4, workers: 4, nodes: 200, listeners: 50 };

/** What the first collection finds, the second has freed. */
const COLLECTIONS = 2;
const WORKER_MILLISECONDS = 20_000;

interface Heap {
  usedSize: number;
  embedderHeapUsedSize?: number;
  backingStorageSize?: number;
}

const megabytes = ({ usedSize, embedderHeapUsedSize = 0, backingStorageSize = 0 }: Heap) =>
  (usedSize + embedderHeapUsedSize + backingStorageSize) / 1e6;

/** By worker. A session stays open, because a worker that polls cannot finish closing one. */
const sessions = new Map<string, string>();

/** Playwright has no session for a worker, so its messages go through the page's. */
async function workerMemory(page: CDPSession, targetId: string, url: string): Promise<number> {
  const sessionId =
    sessions.get(targetId) ??
    (await page.send('Target.attachToTarget', { targetId, flatten: false })).sessionId;
  sessions.set(targetId, sessionId);
  const ask = (id: number, method: string) =>
    new Promise<Heap>((resolve, reject) => {
      const silent = () => reject(new Error(`The worker ${url} does not answer ${method}.`));
      const timer = setTimeout(silent, WORKER_MILLISECONDS).unref();
      page.on('Target.receivedMessageFromTarget', function hear(event) {
        const answer = JSON.parse(event.message) as { id?: number; result: Heap };
        if (event.sessionId !== sessionId || answer.id !== id) return;
        page.off('Target.receivedMessageFromTarget', hear);
        clearTimeout(timer);
        resolve(answer.result);
      });
      const message = JSON.stringify({ id, method });
      page.send('Target.sendMessageToTarget', { sessionId, message }).catch(reject);
    });
  // `collectGarbage` would wait for ever in a worker that polls. Ending a profile collects at once.
  for (let pass = 0; pass < COLLECTIONS; pass++) {
    await ask(1, 'HeapProfiler.startSampling');
    await ask(2, 'HeapProfiler.stopSampling');
  }
  return megabytes(await ask(3, 'Runtime.getHeapUsage'));
}

export async function sampleMemory(page: CDPSession, minute: number): Promise<MemorySample> {
  const listWorkers = async () =>
    (await page.send('Target.getTargets')).targetInfos.filter(({ type }) => type === 'worker');
  let workers = 0;
  for (const { targetId, url } of await listWorkers()) {
    workers += await workerMemory(page, targetId, url).catch(async (error: unknown) => {
      if ((await listWorkers()).some((worker) => worker.targetId === targetId)) throw error;
      return 0; // It has finished its job meanwhile.
    });
  }
  for (let pass = 0; pass < COLLECTIONS; pass++) await page.send('HeapProfiler.collectGarbage');
  const heap = await page.send('Runtime.getHeapUsage');
  const { nodes, jsEventListeners } = await page.send('Memory.getDOMCounters');
  return { minute, page: megabytes(heap), workers, nodes, listeners: jsEventListeners };
}

/** The rise over the second half, by the median slope between all pairs, which one outlier cannot tilt. */
export function growth(samples: MemorySample[], of: keyof typeof ALLOWED_GROWTH): number {
  const half = samples.slice(Math.floor(samples.length / 2));
  const slopes = half
    .flatMap((a, i) => half.slice(i + 1).map((b) => (b[of] - a[of]) / (b.minute - a.minute)))
    .sort((a, b) => a - b);
  if (slopes.length === 0) return NaN;
  return slopes[slopes.length >> 1] * (half[half.length - 1].minute - half[0].minute);
}
