// The one loop that every host runs: it cuts a period into the engine's blocks, and moves the samples.

import { MAX_BLOCK, MAX_CHANNELS } from '../../wasm/protocol/engine';
import type { Engine } from '../engine/engine';
import { VirtualTable } from '../engine/virtualTable';
import { Monitor } from './monitor';

/** By channel. One that is missing, or ends early, is silence. */
export type Inputs = readonly (Float32Array | undefined)[];

/** Looks at the engine's channels on either side of each block, and may add test signals. */
export interface BlockObserver {
  beforeBlock(engine: Engine, frames: number): void;
  afterBlock(engine: Engine, frames: number): void;
}

/** A simulated table in place of the sound card, and the mix through which the user hears it. */
export interface Simulation {
  table: VirtualTable;
  monitor: Monitor;
}

/** A longer signal is not live, so it may be read in a way that allocates. */
const LONGEST_PERIOD = 2 ** 14;

/** With a sound card's periods, nothing here allocates or waits, so it may run on the audio thread. */
export class BlockLoop {
  observer?: BlockObserver;
  private routed = 0;

  constructor(
    readonly engine: Engine,
    readonly simulation?: Simulation,
  ) {}

  /**
   * Renders `frames` into the outputs, from `start` on. With a simulation, the inputs are added to
   * its pickups, and the outputs are its monitor's stereo pair.
   */
  process(inputs: Inputs, outputs: readonly Float32Array[], frames: number, start = 0): void {
    const { engine, observer, simulation } = this;
    // The engine leaves its last block in the outputs that it no longer routes.
    const routed = engine.outputCount;
    for (let c = routed; c < this.routed; c++) engine.outputs[c].fill(0);
    this.routed = routed;

    for (let at = start; at < start + frames; at += MAX_BLOCK) {
      const count = Math.min(MAX_BLOCK, start + frames - at);
      simulation?.table.capture(engine.inputs, count);
      this.read(inputs, at, count);
      observer?.beforeBlock(engine, count);
      engine.step(count);
      observer?.afterBlock(engine, count);
      simulation?.table.play(engine.outputs, count);
      if (!simulation) this.write(outputs, at, count);
      else if (outputs.length > 0)
        simulation.monitor.mix(simulation.table.heard, outputs, at, count);
    }
  }

  private read(inputs: Inputs, at: number, count: number): void {
    for (let c = 0; c < inputs.length && c < MAX_CHANNELS; c++) {
      const from = inputs[c];
      const to = this.engine.inputs[c];
      if (!from) continue;
      const given = Math.min(count, from.length - at);
      if (this.simulation) for (let i = 0; i < given; i++) to[i] += from[at + i];
      // A whole block is copied at once. For part of a longer signal, that takes a new view.
      else if (given === from.length) to.set(from);
      else if (given === MAX_BLOCK && from.length > LONGEST_PERIOD)
        to.set(from.subarray(at, at + given));
      else for (let i = 0; i < given; i++) to[i] = from[at + i];
    }
  }

  private write(outputs: readonly Float32Array[], at: number, count: number): void {
    for (let c = 0; c < outputs.length; c++) {
      const from = this.engine.outputs[c];
      const to = outputs[c];
      if (c >= this.routed) to.fill(0, at, at + count);
      else if (count === MAX_BLOCK && at + count <= to.length) to.set(from, at);
      else for (let i = 0; i < count; i++) to[at + i] = from[i];
    }
  }
}

/** `gains` is laid out as `monitorGains` gives it, and may change at any time. */
export const simulate = (
  module: WebAssembly.Module,
  sampleRate: number,
  gains: Float32Array,
): Simulation => ({
  table: new VirtualTable(module),
  monitor: new Monitor(sampleRate, gains),
});
