import { MAX_BLOCK } from '../../../wasm/protocol/engine';
import { TableOperator, type TableOptions } from '../../engine/tableOperator';
import type { Rig } from '../../rig/rig';
import { TABLE_SAMPLE_RATE, type Exchange, type Station } from '../../rig/station';
import type { Scene } from '../../scene/scene';
import { takeFor, type Take } from '../host';
import { OfflineHost } from './offlineHost';

export interface LoopOptions extends TableOptions {
  /** The frames that the host processes at a time. */
  period?: number;
}

/** An offline host in a closed loop with the virtual table, for tests and benchmarks of feedback. */
export class VirtualLoop implements Station {
  readonly sampleRate = TABLE_SAMPLE_RATE;
  readonly host: OfflineHost;
  readonly operator: TableOperator;
  period: number;

  constructor(
    module: WebAssembly.Module,
    scene: Scene,
    private rig: Rig,
    seed = 1,
    options: LoopOptions = {},
  ) {
    this.period = options.period ?? MAX_BLOCK;
    this.host = new OfflineHost(module, scene, { virtual: true });
    this.operator = new TableOperator(this.sampleRate, rig, seed, options);
    this.setRig(rig);
  }

  /** Sets the engine up. The table stays as it was built. */
  setRig(rig: Rig): void {
    this.host.setRig((this.rig = rig));
  }

  /** Applies what the performer and the operator have been told, and runs the loop. */
  run(frames: number, signals: Take['signals'] = []): Exchange {
    const { host, operator } = this;
    host.sendToTable(operator.flush());
    const take = takeFor(this.rig, signals, frames);
    const recording = host.startTake(take);
    // A sound that returns within the period must be played before it can be captured.
    const block = Math.min(this.period, operator.longestBlock);
    for (let at = 0; at < take.frames; at += block) {
      host.process([], [], Math.min(block, take.frames - at));
    }
    host.loop.observer = undefined;
    return recording;
  }

  async tryRig(rig: Rig): Promise<void> {
    this.setRig(rig);
  }

  async exchange(signals: Take['signals'], frames: number): Promise<Exchange> {
    return this.run(frames, signals);
  }
}
