// The page's handle on the performer, which runs in a worker and writes straight to the audio thread.

import type { Stiffness } from '../../plate/stiffness';
import { every, stopAll } from '../../runtime/timers';
import { SupervisedWorker } from '../../runtime/worker';
import type { Scene, Zone } from '../../scene/scene';
import type { HostEvents, PerformerCalls } from '../host';
import type { LinkMemory } from '../link';

const PING_MILLISECONDS = 2000;

export interface PerformerSetup {
  memory: LinkMemory;
  sampleRate: number;
  scene: Scene;
}

export type PerformerMessage =
  | PerformerSetup
  | { method: keyof PerformerCalls; args: unknown[] }
  /** A zone that the worker already has is only named, by its place in the last scene. */
  | { changed: Omit<Scene, 'zones'>; zones: (Zone | number)[] }
  | 'ping'
  | 'settle';

export function startPerformer(
  setup: PerformerSetup,
  onUnsolved: HostEvents['onUnsolved'],
  onCrash: HostEvents['onFault'],
) {
  const worker = new SupervisedWorker<PerformerMessage, void, Stiffness>(
    () => new Worker(new URL('./performer.worker.ts', import.meta.url), { type: 'module' }),
    // Another performer would not know what the engine holds, so the whole host is replaced.
    { onNews: onUnsolved, onFault: (why) => (stop(), onCrash(why)) },
  );
  let stopped = false;
  const tell = (message: PerformerMessage) => void (stopped || worker.tell(message));
  const endPings = every(PING_MILLISECONDS, () => void worker.ask('ping').catch(() => undefined));
  const stop = stopAll(
    () => (stopped = true),
    endPings,
    () => worker.stop(),
  );
  tell(setup);

  // Copying a thousand zones at each step of a slider would hold the page up.
  let sent = setup.scene.zones;
  function setScene({ zones, ...changed }: Scene): void {
    const places = new Map(sent.map((zone, index) => [zone, index]));
    tell({ changed, zones: zones.map((zone) => places.get(zone) ?? zone) });
    sent = zones;
  }

  const performer = new Proxy({} as PerformerCalls, {
    get: (_, method: keyof PerformerCalls) =>
      method === 'setScene' ? setScene : (...args: unknown[]) => tell({ method, args }),
  });
  const settled = () =>
    stopped ? Promise.reject(new Error('The sound has stopped.')) : worker.ask('settle');
  return { performer, settled, stop };
}
