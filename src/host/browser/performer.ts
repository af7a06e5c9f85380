// The page's handle on the performer, which runs in a worker and writes straight to the audio thread.

import type { Problem } from '../../plate/solutions';
import type { Adapted } from '../../rig/adapted';
import { every, stopAll } from '../../runtime/timers';
import { SupervisedWorker } from '../../runtime/worker';
import type { Scene } from '../../scene/scene';
import type { HostEvents } from '../host';
import type { LinkMemory } from '../link';
import { remotePerformer, type PerformerCall } from '../live/performerCalls';

const PING_MILLISECONDS = 2000;

export interface PerformerSetup {
  memory: LinkMemory;
  sampleRate: number;
  scene: Scene;
}

export type PerformerMessage = PerformerSetup | PerformerCall | 'ping' | 'settle';
export type PerformerNews = { unsolved: Problem } | { adapted: Adapted };

export function startPerformer(
  setup: PerformerSetup,
  events: Pick<HostEvents, 'onUnsolved' | 'onAdapted'>,
  onCrash: (why: string) => void,
) {
  const worker = new SupervisedWorker<PerformerMessage, void, PerformerNews>(
    () => new Worker(new URL('./performer.worker.ts', import.meta.url), { type: 'module' }),
    // Another performer would not know what the engine holds, so the whole host is replaced.
    {
      onNews: (news) =>
        'adapted' in news ? events.onAdapted(news.adapted) : events.onUnsolved(news.unsolved),
      onFault: (why) => (stop(), onCrash(why)),
    },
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

  const { performer, sendScene } = remotePerformer(setup.scene, tell);
  const settled = async () => (sendScene(), stopped ? undefined : worker.ask('settle'));
  return { performer, settled, stop };
}
