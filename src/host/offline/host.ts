import { monoRouting } from '../../rig/routing';
import type { Scene } from '../../scene/scene';
import { Engine, type Paging } from '../../engine/engine';
import { Performer } from '../../engine/performer';

/** With no rig, a render is the model alone: nothing is gated or turned down. */
const NEUTRAL_LEVELS = { inputGain: 0, gateThreshold: -Infinity, masterLevel: 0 };

/** An engine and its performer on one thread, with no clock. It starts with one input and one output. */
export class OfflinePlayer {
  readonly engine: Engine;
  readonly performer: Performer;

  constructor(
    module: WebAssembly.Module,
    scene: Scene,
    readonly sampleRate = 48_000,
    paging?: Paging,
  ) {
    this.engine = new Engine(module, sampleRate, paging);
    this.performer = new Performer(sampleRate, scene);
    this.performer.setRouting(monoRouting(1, 1));
    this.performer.setLevels(NEUTRAL_LEVELS);
  }

  /** Applies what the performer has been told, and renders the next `seconds`. */
  render(seconds: number, inputs: Float32Array[] = [], channels = 1): Float32Array[] {
    const frames = Math.round(seconds * this.sampleRate);
    const outputs = Array.from({ length: channels }, () => new Float32Array(frames));
    this.engine.apply(this.performer.flush());
    this.engine.process(inputs, outputs, frames);
    return outputs;
  }
}
