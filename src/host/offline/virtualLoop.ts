import { MAX_BLOCK } from '../../../wasm/protocol/engine';
import { validCalibration } from '../../rig/calibration';
import { inputChannelCount, outputChannelCount } from '../../rig/layout';
import type { Rig } from '../../rig/rig';
import { TABLE_SAMPLE_RATE, type Exchange, type Station } from '../../rig/station';
import type { Scene } from '../../scene/scene';
import { Engine } from '../../engine/engine';
import { Performer } from '../../engine/performer';
import { TableOperator } from '../../engine/tableOperator';
import { VirtualTable } from '../../engine/virtualTable';

/** The engine and the virtual table in a closed loop, on one thread and with no clock. */
export class VirtualLoop implements Station {
  readonly sampleRate = TABLE_SAMPLE_RATE;
  readonly engine: Engine;
  readonly performer: Performer;
  readonly operator: TableOperator;
  private readonly table: VirtualTable;

  constructor(
    module: WebAssembly.Module,
    scene: Scene,
    private rig: Rig,
    seed = 1,
  ) {
    this.engine = new Engine(module, this.sampleRate);
    this.performer = new Performer(this.sampleRate, scene);
    this.table = new VirtualTable(module);
    this.operator = new TableOperator(this.sampleRate, rig, seed);
    this.setRig(rig);
  }

  /** Sets the engine up. The table stays as it was built. */
  setRig(rig: Rig): void {
    this.rig = rig;
    this.performer.setRig(rig);
    this.performer.setLevels(rig);
    this.performer.setCalibration(validCalibration(rig));
  }

  /** Applies what the performer and the operator have been told, and runs the loop. */
  run(frames: number, signals: (Float32Array | undefined)[] = []): Exchange {
    const { engine, table } = this;
    const recordings = (length: number) => Array.from({ length }, () => new Float32Array(frames));
    const inputs = recordings(inputChannelCount(this.rig));
    const outputs = recordings(outputChannelCount(this.rig));
    engine.apply(this.performer.flush());
    table.apply(this.operator.flush());
    for (let at = 0; at < frames; at += MAX_BLOCK) {
      const count = Math.min(MAX_BLOCK, frames - at);
      const pass = (from: Float32Array, to: Float32Array, recording: Float32Array) => {
        to.set(from);
        recording.set(count === MAX_BLOCK ? from : from.subarray(0, count), at);
      };
      table.capture(count);
      inputs.forEach((recording, c) => pass(table.captured[c], engine.inputs[c], recording));
      signals.forEach(
        (signal, c) => signal && engine.direct[c].set(signal.subarray(at, at + count)),
      );
      engine.step(count);
      outputs.forEach((recording, c) => pass(engine.outputs[c], table.played[c], recording));
      table.play(count);
    }
    return { inputs, outputs };
  }

  tryRig(rig: Rig): Promise<void> {
    return Promise.resolve(this.setRig(rig));
  }

  exchange(signals: (Float32Array | undefined)[], frames: number): Promise<Exchange> {
    return Promise.resolve(this.run(frames, signals));
  }
}
