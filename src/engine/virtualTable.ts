import { MAX_CHANNELS } from '../../wasm/protocol/engine';
import { TABLE_INBOX_WORDS } from '../../wasm/protocol/table';
import { viewsOf } from './engine';

interface Exports {
  memory: WebAssembly.Memory;
  startTable(): number;
  tablePlayed(): number;
  tableCaptured(): number;
  tableHeard(): number;
  applyToTable(length: number): void;
  captureTable(frames: number): void;
  playTable(frames: number): void;
}

/** The virtual table's kernel, in place of a sound card. Only the constructor allocates. */
export class VirtualTable {
  /** Write a batch from a TableOperator here, then call `applyInbox`. */
  readonly inbox: Float32Array;
  /** What reaches each pickup and microphone, with no delay or noise. For listening only. */
  readonly heard: Float32Array[];
  private readonly captured: Float32Array[];
  private readonly played: Float32Array[];
  private readonly wasm: Exports;

  constructor(module: WebAssembly.Module) {
    const wasm = new WebAssembly.Instance(module).exports as unknown as Exports;
    const inbox = wasm.startTable();
    const { view, bus } = viewsOf(wasm.memory);
    this.wasm = wasm;
    this.inbox = view(inbox, TABLE_INBOX_WORDS);
    this.captured = bus(wasm.tableCaptured());
    this.played = bus(wasm.tablePlayed());
    this.heard = bus(wasm.tableHeard());
  }

  applyInbox(length: number): void {
    this.wasm.applyToTable(length);
  }

  apply(batch: Float32Array): void {
    this.inbox.set(batch);
    this.applyInbox(batch.length);
  }

  /**
   * Fills the engine's inputs with the next block from the pickups and microphones. `play` follows
   * with as many frames. A round trip that is shorter than the block grows to the block's length.
   */
  capture(inputs: Float32Array[], frames: number): void {
    this.wasm.captureTable(frames);
    for (let c = 0; c < MAX_CHANNELS; c++) inputs[c].set(this.captured[c]);
  }

  /** Drives the table with a block of the engine's outputs. */
  play(outputs: Float32Array[], frames: number): void {
    for (let c = 0; c < MAX_CHANNELS; c++) this.played[c].set(outputs[c]);
    this.wasm.playTable(frames);
  }
}
