import type { Performer } from '../engine/performer';
import type { Stiffness } from '../plate/stiffness';
import type { Scene } from '../scene/scene';
import type { LinkMemory } from './link';

type Method = Exclude<keyof Performer, 'flush'>;

export type ModelMessage =
  { memory: LinkMemory; sampleRate: number; scene: Scene } | { method: Method; args: unknown[] };

/** The page's handle on the performer in the model worker. Calls go one way and get no reply. */
export class ModelWorker {
  /** Told of each plate that the performer has only an estimate for. */
  onProblem?: (problem: Stiffness) => void;
  private readonly worker = new Worker(new URL('./model.worker.ts', import.meta.url), {
    type: 'module',
  });

  constructor(
    memory: LinkMemory,
    sampleRate: number,
    scene: Scene,
    onCrash: (why: string) => void,
  ) {
    this.worker.onerror = (event) => onCrash(event.message || 'the model worker did not load');
    this.worker.onmessage = ({ data }: MessageEvent<Stiffness>) => this.onProblem?.(data);
    this.post({ memory, sampleRate, scene });
  }

  call<M extends Method>(method: M, ...args: Parameters<Performer[M]>): void {
    this.post({ method, args });
  }

  close(): void {
    this.worker.terminate();
  }

  private post(message: ModelMessage): void {
    this.worker.postMessage(message);
  }
}
