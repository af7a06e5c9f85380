import type { Performer } from '../../engine/performer';
import type { Stiffness } from '../../plate/stiffness';
import type { Scene } from '../../scene/scene';
import type { LinkMemory } from '../link';
import { SupervisedWorker } from '../../runtime/worker';

const PING_MILLISECONDS = 2000;

type Method = Exclude<keyof Performer, 'flush'>;

export type ModelMessage =
  | { memory: LinkMemory; sampleRate: number; scene: Scene }
  | { method: Method; args: unknown[] }
  | 'ping';

/** The page's handle on the performer in the model worker. Calls go one way and get no reply. */
export class ModelWorker {
  /** Told of each plate that the performer has only an estimate for. */
  onProblem?: (problem: Stiffness) => void;
  private readonly worker: SupervisedWorker<ModelMessage, Stiffness | 'pong'>;
  private readonly pings = setInterval(() => this.worker.ask('ping'), PING_MILLISECONDS);
  private closed = false;

  constructor(
    memory: LinkMemory,
    sampleRate: number,
    scene: Scene,
    onCrash: (why: string) => void,
  ) {
    this.worker = new SupervisedWorker({
      create: () =>
        new Worker(new URL('./performer.worker.ts', import.meta.url), { type: 'module' }),
      onAnswer: (answer) => answer !== 'pong' && this.onProblem?.(answer),
      // Another performer would not know what the engine holds, so the whole host is replaced.
      onFault: (why) => (this.close(), onCrash(why)),
    });
    this.post({ memory, sampleRate, scene });
  }

  call<M extends Method>(method: M, ...args: Parameters<Performer[M]>): void {
    this.post({ method, args });
  }

  close(): void {
    this.closed = true;
    clearInterval(this.pings);
    this.worker.stop();
  }

  private post(message: ModelMessage): void {
    if (!this.closed) this.worker.post(message);
  }
}
