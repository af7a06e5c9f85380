import { Command, INBOX_WORDS, MAX_BLOCK, MAX_CHANNELS } from '../../wasm/protocol/engine';
import { METER_COUNT, type Setting } from '../../wasm/protocol/engine';
import { Wire } from '../../wasm/protocol/wire';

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
  pathExcerpt(): number;
  readPath(input: number, output: number, partition: number): number;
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
  /** One block for each channel. `step` clears the `inputs` and `direct` that it has used. */
  readonly inputs: Float32Array[];
  readonly direct: Float32Array[];
  readonly outputs: Float32Array[];
  /** The block of taps that `readPath` gave last. */
  readonly pathTaps: Float32Array;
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
    this.pathTaps = view(wasm.pathExcerpt(), MAX_BLOCK);
  }

  applyInbox(length: number): void {
    this.wasm.apply(length);
  }

  apply(batch: Float32Array): void {
    this.inbox.set(batch);
    this.applyInbox(batch.length);
  }

  /** Changes one setting at once, between batches. It does without `Commands`, which allocates. */
  set(setting: Setting, value: number): void {
    const { inbox } = this;
    const start = Wire.Header.Count;
    inbox[Wire.Header.Kind] = Command.Set;
    inbox[Wire.Header.Size] = Wire.Set.Count;
    inbox[start + Wire.Set.Setting] = setting;
    inbox[start + Wire.Set.Value] = value;
    this.applyInbox(start + Wire.Set.Count);
  }

  /**
   * Puts a block of a subtracted path into `pathTaps`, with all that adaptation has learned: the taps
   * from `partition` · `MAX_BLOCK` on. Returns false past the path's end, and if there is no such path.
   * `Meter.Adoptions` tells when there is something new to read.
   */
  readPath(input: number, output: number, partition: number): boolean {
    return this.wasm.readPath(input, output, partition) !== 0;
  }

  /** The outputs that the routing fills. */
  get outputCount(): number {
    return this.wasm.outputCount();
  }

  /** Renders at most one block, from `inputs` and `direct` to `outputs`. */
  step(frames: number): void {
    this.wasm.process(frames);
  }
}

/** Typed arrays over a module's memory. Make them after its start, when the memory no longer grows. */
export function viewsOf({ buffer }: WebAssembly.Memory) {
  const view = (pointer: number, length: number) => new Float32Array(buffer, pointer, length);
  const bus = (pointer: number) =>
    Array.from({ length: MAX_CHANNELS }, (_, c) => view(pointer + c * MAX_BLOCK * 4, MAX_BLOCK));
  return { view, bus };
}
