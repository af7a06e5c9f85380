import { TableOperator } from '../../engine/tableOperator';
import type { Rig } from '../../rig/rig';
import { TABLE_SAMPLE_RATE, type Exchange, type Station } from '../../rig/station';
import type { Scene } from '../../scene/scene';
import { takeFor, type Take } from '../host';
import { OfflineHost } from './offlineHost';

/** An offline host in a closed loop with the virtual table, for tests and benchmarks of feedback. */
export class VirtualLoop implements Station {
  readonly sampleRate = TABLE_SAMPLE_RATE;
  readonly host: OfflineHost;
  readonly operator: TableOperator;

  constructor(
    module: WebAssembly.Module,
    scene: Scene,
    private rig: Rig,
    seed = 1,
  ) {
    this.host = new OfflineHost(module, scene, { virtual: true });
    this.operator = new TableOperator(this.sampleRate, rig, seed);
    this.setRig(rig);
  }

  /** Sets the engine up. The table stays as it was built. */
  setRig(rig: Rig): void {
    this.host.setRig((this.rig = rig));
  }

  /** Applies what the performer and the operator have been told, and runs the loop. */
  run(frames: number, signals: Take['signals'] = []): Exchange {
    this.host.sendToTable(this.operator.flush());
    return this.host.runTake(takeFor(this.rig, signals, frames));
  }

  async tryRig(rig: Rig): Promise<void> {
    this.setRig(rig);
  }

  async exchange(signals: Take['signals'], frames: number): Promise<Exchange> {
    return this.run(frames, signals);
  }
}
