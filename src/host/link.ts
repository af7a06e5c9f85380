// The shared memory between the audio thread and the others.

import { RingBuffer } from 'ringbuf.js';
import { INBOX_WORDS, MAX_CHANNELS, METER_COUNT } from '../../wasm/protocol/engine';
import { TABLE_INBOX_WORDS } from '../../wasm/protocol/table';
import { createScopeMemory, Scope } from './scope';
import { createTapeMemory, Tape } from './tape';

export const PROCESSOR_NAME = 'altar';
/** Chromium captures at most two channels from a device, so the node has this many stereo inputs. */
export const INPUT_STREAMS = 8;

/** Several seconds of stereo, in case the page is busy. */
const RECORDING_SAMPLES = 1 << 21;
const SCRATCH_SAMPLES = 2048;
/** With more than this waiting, the sender holds back and sends only the newest state later. */
const BACKLOG_WORDS = 1 << 14;

enum Flag {
  Recording,
  /** Set when a recording has lost samples. */
  Overrun,
  /** Counts the model worker's batches. */
  Batches,
  /** Set while the page looks at the scopes. */
  Watched,
  /** Counts the audio thread's blocks. */
  Blocks,
  Count,
}

/** What the audio thread is doing at this instant. */
export enum Task {
  Idle,
  Engine,
  VirtualTable,
}

export function createLinkMemory() {
  return {
    commands: RingBuffer.getStorageForCapacity(INBOX_WORDS, Float32Array),
    recording: RingBuffer.getStorageForCapacity(RECORDING_SAMPLES, Float32Array),
    meters: new SharedArrayBuffer(METER_COUNT * 4),
    flags: new SharedArrayBuffer(Flag.Count * 4),
    task: new SharedArrayBuffer(4),
    tableCommands: RingBuffer.getStorageForCapacity(TABLE_INBOX_WORDS, Float32Array),
    monitorGains: new SharedArrayBuffer(2 * MAX_CHANNELS * 4),
    tape: createTapeMemory(),
    inputScope: createScopeMemory(),
    outputScope: createScopeMemory(),
  };
}

export type LinkMemory = ReturnType<typeof createLinkMemory>;

export interface ProcessorOptions {
  module: WebAssembly.Module;
  memory: LinkMemory;
  virtual: boolean;
}

/** One thread's view of the memory. No method waits. */
export class Link {
  /** Written by the audio thread, read by any. Indexed by `Meter`. */
  readonly meters: Float32Array;
  /** Holds one `Task`. */
  readonly task: Int32Array;
  /** Written by the page, for the virtual table's `Monitor`. */
  readonly monitorGains: Float32Array;
  readonly tape: Tape;
  readonly inputScope: Scope;
  readonly outputScope: Scope;
  private readonly commands: RingBuffer;
  private readonly tableCommands: RingBuffer;
  private readonly recording: RingBuffer;
  private readonly flags: Int32Array;
  private readonly interleaved = new Float32Array(SCRATCH_SAMPLES);

  constructor(memory: LinkMemory) {
    this.commands = new RingBuffer(memory.commands, Float32Array);
    this.recording = new RingBuffer(memory.recording, Float32Array);
    this.meters = new Float32Array(memory.meters);
    this.flags = new Int32Array(memory.flags);
    this.task = new Int32Array(memory.task);
    this.tableCommands = new RingBuffer(memory.tableCommands, Float32Array);
    this.monitorGains = new Float32Array(memory.monitorGains);
    this.tape = new Tape(memory.tape);
    this.inputScope = new Scope(memory.inputScope);
    this.outputScope = new Scope(memory.outputScope);
  }

  /** Model worker. While this holds, any batch fits. */
  get canSend(): boolean {
    return this.commands.availableRead() <= BACKLOG_WORDS;
  }

  /** Model worker. The audio thread sees all of a batch or none of it. */
  sendCommands(batch: Float32Array): void {
    if (batch.length > this.commands.availableWrite()) throw new Error('The batch does not fit.');
    this.commands.push(batch);
    Atomics.add(this.flags, Flag.Batches, 1);
  }

  get batchesSent(): number {
    return Atomics.load(this.flags, Flag.Batches);
  }

  /** Whether the audio thread has taken every batch that was sent. */
  get delivered(): boolean {
    return this.commands.availableRead() === 0;
  }

  /** Main thread. Sends the whole batch, or returns false if there is no room yet. */
  sendToTable(batch: Float32Array): boolean {
    if (batch.length > this.tableCommands.availableWrite()) return false;
    this.tableCommands.push(batch);
    return true;
  }

  /** Audio thread; does not allocate. Returns the number of words. */
  receiveForTable(inbox: Float32Array): number {
    return this.tableCommands.pop(inbox);
  }

  /** Audio thread. */
  countBlock(): void {
    Atomics.add(this.flags, Flag.Blocks, 1);
  }

  get blocksRendered(): number {
    return Atomics.load(this.flags, Flag.Blocks);
  }

  get watched(): boolean {
    return Atomics.load(this.flags, Flag.Watched) === 1;
  }

  /** Main thread. The scopes are written only while this is on. */
  setWatched(on: boolean): void {
    Atomics.store(this.flags, Flag.Watched, Number(on));
  }

  /** Audio thread; does not allocate. Returns the number of words. */
  receiveCommands(inbox: Float32Array): number {
    return this.commands.pop(inbox);
  }

  /** Audio thread; does not allocate. */
  record(channels: Float32Array[]): void {
    if (Atomics.load(this.flags, Flag.Recording) === 0) return;
    const frames = channels[0].length;
    if (this.recording.availableWrite() < frames * channels.length) {
      Atomics.store(this.flags, Flag.Overrun, 1);
      return;
    }
    let filled = 0;
    for (let i = 0; i < frames; i++) {
      for (let c = 0; c < channels.length; c++) this.interleaved[filled++] = channels[c][i];
      if (i === frames - 1 || filled + channels.length > SCRATCH_SAMPLES) {
        this.recording.push(this.interleaved, filled);
        filled = 0;
      }
    }
  }

  /** Main thread. */
  setRecording(on: boolean): void {
    if (on) {
      this.takeRecording();
      Atomics.store(this.flags, Flag.Overrun, 0);
    }
    Atomics.store(this.flags, Flag.Recording, Number(on));
  }

  get recordingOverran(): boolean {
    return Atomics.load(this.flags, Flag.Overrun) === 1;
  }

  /** Main thread; allocates. The whole interleaved frames since the last call. */
  takeRecording(): Float32Array {
    const samples = new Float32Array(this.recording.availableRead());
    this.recording.pop(samples);
    return samples;
  }
}
