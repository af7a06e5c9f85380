// The shared memory between a live host's audio thread and its other threads. No method waits.

import { RingBuffer } from 'ringbuf.js';
import { INBOX_WORDS, MAX_CHANNELS, METER_COUNT } from '../../wasm/protocol/engine';
import { TABLE_INBOX_WORDS } from '../../wasm/protocol/table';
import { createPathMemory, PathCopy } from './pathCopy';
import { createScopeMemory, Scope } from './scope';
import { createTapeMemory, Tape } from './tape';

/** Several seconds of stereo, in case the page is busy. */
const RECORDING_SAMPLES = 1 << 21;
const SCRATCH_SAMPLES = 2048;
/** With more than this waiting, the performer holds back and sends only the newest state later. */
const BACKLOG_WORDS = 1 << 14;

/** Whole numbers only, because reading a fraction could allocate on the audio thread. */
export enum Flag {
  /** One `Task`. */
  Task,
  /** Counts the audio thread's periods. */
  Periods,
  /** The number of outputs that are being recorded. */
  Recording,
  /** Set when a recording has lost samples. */
  Overrun,
  /** Counts those who look at the scopes. */
  Watchers,
  /** The load above which modes are shed, in `CEILING_STEPS` of a core. */
  Ceiling,
  /** For `Setting.WorkBudget`. */
  Budget,
  Count,
}

export const CEILING_STEPS = 1000;

/** What the audio thread is doing at this instant. */
export enum Task {
  Idle,
  Engine,
  VirtualTable,
}

export const createLinkMemory = () => ({
  commands: RingBuffer.getStorageForCapacity(INBOX_WORDS, Float32Array),
  tableCommands: RingBuffer.getStorageForCapacity(TABLE_INBOX_WORDS, Float32Array),
  recording: RingBuffer.getStorageForCapacity(RECORDING_SAMPLES, Float32Array),
  flags: new Int32Array(new SharedArrayBuffer(Flag.Count * 4)),
  meters: new Float32Array(new SharedArrayBuffer(METER_COUNT * 4)),
  monitorGains: new Float32Array(new SharedArrayBuffer(2 * MAX_CHANNELS * 4)),
  tape: createTapeMemory(),
  paths: createPathMemory(),
  inputScope: createScopeMemory(),
  outputScope: createScopeMemory(),
});

export type LinkMemory = ReturnType<typeof createLinkMemory>;

/** One thread's view of the memory. */
export class Link {
  /** Each ring has one writer. The audio thread sees all of a batch or none of it. */
  readonly commands: RingBuffer;
  readonly tableCommands: RingBuffer;
  readonly tape: Tape;
  readonly paths: PathCopy;
  readonly scopes: { input: Scope; output: Scope };
  private readonly recording: RingBuffer;
  private readonly interleaved = new Float32Array(SCRATCH_SAMPLES);

  constructor(readonly memory: LinkMemory) {
    this.commands = new RingBuffer(memory.commands, Float32Array);
    this.tableCommands = new RingBuffer(memory.tableCommands, Float32Array);
    this.recording = new RingBuffer(memory.recording, Float32Array);
    this.tape = new Tape(memory.tape);
    this.paths = new PathCopy(memory.paths);
    this.scopes = { input: new Scope(memory.inputScope), output: new Scope(memory.outputScope) };
  }

  get(flag: Flag): number {
    return Atomics.load(this.memory.flags, flag);
  }

  set(flag: Flag, value: number): void {
    Atomics.store(this.memory.flags, flag, value);
  }

  add(flag: Flag, change: number): void {
    Atomics.add(this.memory.flags, flag, change);
  }

  /** While this holds, any batch fits. */
  get canSend(): boolean {
    return this.commands.availableRead() <= BACKLOG_WORDS;
  }

  /** Audio thread; does not allocate. */
  record(channels: Float32Array[], frames: number): void {
    const count = this.get(Flag.Recording);
    if (count === 0) return;
    if (this.recording.availableWrite() < frames * count) return this.set(Flag.Overrun, 1);
    let filled = 0;
    for (let i = 0; i < frames; i++) {
      for (let c = 0; c < count; c++) this.interleaved[filled++] = channels[c][i];
      if (i === frames - 1 || filled + count > SCRATCH_SAMPLES) {
        this.recording.push(this.interleaved, filled);
        filled = 0;
      }
    }
  }

  /** Allocates. The whole interleaved frames since the last call. */
  takeRecording(): Float32Array {
    const samples = new Float32Array(this.recording.availableRead());
    this.recording.pop(samples);
    return samples;
  }
}

/** Writes the whole batch into a ring, or returns false if there is no room for it. */
export const pushWhole = (ring: RingBuffer, batch: Float32Array): boolean =>
  batch.length <= ring.availableWrite() && ring.push(batch) === batch.length;
