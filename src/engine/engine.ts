import { INBOX_WORDS, MAX_BLOCK, MAX_CHANNELS, METER_COUNT } from '../../wasm/protocol/engine';
import { viewsOf } from './views';

interface Exports {
  memory: WebAssembly.Memory;
  commitOnFirstUse(): void;
  start(sampleRate: number): void;
  inbox(): number;
  inputs(): number;
  outputs(): number;
  direct(): number;
  meters(): number;
  outputCount(): number;
  apply(length: number): void;
  process(frames: number): void;
}

/** When memory is mapped. `onFirstUse` starts sooner, but can stall a block: never use it live. */
export type Paging = 'atStart' | 'onFirstUse';

/**
 * The WebAssembly engine, the same for the worklet, tests and the command line. Only the constructor
 * allocates, so every method may run on the audio thread.
 */
export class Engine {
  /** Write a batch of commands here, then call `applyInbox`. */
  readonly inbox: Float32Array;
  /** Indexed by `Meter`. */
  readonly meters: Float32Array;
  /** One block for each channel, for hosts that call `step`. It clears `inputs` and `direct`. */
  readonly inputs: Float32Array[];
  readonly direct: Float32Array[];
  readonly outputs: Float32Array[];
  private readonly wasm: Exports;

  constructor(module: WebAssembly.Module, sampleRate: number, paging: Paging = 'atStart') {
    const wasm = new WebAssembly.Instance(module).exports as unknown as Exports;
    if (paging === 'onFirstUse') wasm.commitOnFirstUse();
    wasm.start(sampleRate);
    const { view, bus } = viewsOf(wasm.memory);
    this.wasm = wasm;
    this.inbox = view(wasm.inbox(), INBOX_WORDS);
    this.meters = view(wasm.meters(), METER_COUNT);
    this.inputs = bus(wasm.inputs());
    this.direct = bus(wasm.direct());
    this.outputs = bus(wasm.outputs());
  }

  applyInbox(length: number): void {
    this.wasm.apply(length);
  }

  apply(batch: Float32Array): void {
    this.inbox.set(batch);
    this.applyInbox(batch.length);
  }

  /** The outputs that the routing fills. */
  get outputCount(): number {
    return this.wasm.outputCount();
  }

  /** Renders at most one block, from `inputs` and `direct` to `outputs`. */
  step(frames: number): void {
    this.wasm.process(frames);
  }

  /** Renders `frames` into the channels from `start` on. Missing or short inputs are silence. */
  process(
    inputs: readonly (Float32Array | undefined)[],
    outputs: readonly Float32Array[],
    frames: number,
    start = 0,
  ): void {
    const routed = this.wasm.outputCount();
    for (let at = start; at < start + frames; at += MAX_BLOCK) {
      const count = Math.min(MAX_BLOCK, start + frames - at);
      for (let c = 0; c < inputs.length && c < MAX_CHANNELS; c++) {
        const from = inputs[c];
        const to = this.inputs[c];
        if (!from) continue;
        const given = Math.min(count, from.length - at);
        // A worklet's blocks are copied whole. A view of a longer signal would allocate.
        if (given === from.length) to.set(from);
        else for (let i = 0; i < given; i++) to[i] = from[at + i];
      }
      this.wasm.process(count);
      for (let c = 0; c < outputs.length; c++) {
        const from = this.outputs[c];
        const to = outputs[c];
        if (c >= routed) to.fill(0, at, at + count);
        else if (count === MAX_BLOCK && at + count <= to.length) to.set(from, at);
        else for (let i = 0; i < count; i++) to[at + i] = from[i];
      }
    }
  }
}
