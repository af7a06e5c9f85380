// The page's handle on the performer, which runs in a worker and writes straight to the audio thread.

import type { Stiffness } from '../../plate/stiffness';
import { every, stopAll } from '../../runtime/timers';
import { SupervisedWorker } from '../../runtime/worker';
import type { Scene, Zone } from '../../scene/scene';
import type { HostEvents, PerformerCalls } from '../host';
import type { LinkMemory } from '../link';

const PING_MILLISECONDS = 2000;
/** Copying more zones than this at each step of a slider would hold the page up. */
const FEW_ZONES = 64;
const MANY_ZONES_MILLISECONDS = 80;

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

  let sent = setup.scene.zones;
  let held: Scene | undefined;

  function sendScene(): void {
    if (!held) return;
    const { zones, ...changed } = held;
    const places = new Map(sent.map((zone, index) => [zone, index]));
    tell({ changed, zones: zones.map((zone) => places.get(zone) ?? zone) });
    [sent, held] = [zones, undefined];
  }

  // Only changed zones are copied. A mapping can change them all, and then they go at a steady pace.
  function setScene(scene: Scene): void {
    const [known, isDue] = [new Set(sent), held !== undefined];
    held = scene;
    if (scene.zones.filter((zone) => !known.has(zone)).length <= FEW_ZONES) sendScene();
    else if (!isDue) setTimeout(sendScene, MANY_ZONES_MILLISECONDS);
  }

  function call(method: keyof PerformerCalls, ...args: unknown[]): void {
    if (method === 'setScene') return setScene(args[0] as Scene);
    if (method === 'strike') sendScene(); // A strike must meet the scene that is shown.
    tell({ method, args });
  }

  const performer = new Proxy({} as PerformerCalls, {
    get: (_, method: keyof PerformerCalls) => call.bind(null, method),
  });
  const settled = async () => (sendScene(), stopped ? undefined : worker.ask('settle'));
  return { performer, settled, stop };
}
