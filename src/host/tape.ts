// Plays test signals and records every channel over the same frames, through shared memory.

import { MAX_CHANNELS } from '../../wasm/protocol/engine';
import type { Exchange } from '../rig/station';

/** The tape is a loop. At 48 kHz, the page may be held up for 5 s before a take is spoilt. */
export const TAPE_FRAMES = 1 << 18;
const MASK = TAPE_FRAMES - 1;

enum Word {
  // Written by the page.
  Request,
  Frames,
  Inputs,
  Outputs,
  /** The frames whose signals are on the tape. All but the last `TAPE_FRAMES` have been collected. */
  Ready,
  // Written by the audio thread.
  Running,
  Position,
  Spoilt,
  Count,
}

export const createTapeMemory = () => ({
  words: new SharedArrayBuffer(Word.Count * 4),
  tracks: new SharedArrayBuffer(3 * MAX_CHANNELS * TAPE_FRAMES * 4),
});

function copy(from: Float32Array, to: Float32Array, position: number, frames: number): void {
  for (let i = 0; i < frames; i++) to[(position + i) & MASK] = from[i];
}

/** One thread's view of the tape. No method waits, and those of the audio thread do not allocate. */
export class Tape {
  private readonly words: Int32Array;
  private readonly signals: Float32Array[];
  private readonly inputs: Float32Array[];
  private readonly outputs: Float32Array[];
  private take = 0;
  private position = 0;
  /** The frames of the current block that belong to the take. */
  private count = 0;

  constructor({ words, tracks }: ReturnType<typeof createTapeMemory>) {
    this.words = new Int32Array(words);
    [this.signals, this.inputs, this.outputs] = [0, 1, 2].map((bus) =>
      Array.from(
        { length: MAX_CHANNELS },
        (_, c) => new Float32Array(tracks, (bus * MAX_CHANNELS + c) * TAPE_FRAMES * 4, TAPE_FRAMES),
      ),
    );
  }

  /** Audio thread, before the engine's step, which clears its inputs. */
  beforeBlock(inputs: Float32Array[], direct: Float32Array[], frames: number): void {
    const { words } = this;
    const request = Atomics.load(words, Word.Request);
    if (request !== this.take) {
      this.take = request;
      this.position = 0;
      Atomics.store(words, Word.Position, 0);
      Atomics.store(words, Word.Running, request);
    }
    this.count = 0;
    if (request === 0 || Atomics.load(words, Word.Spoilt) === request) return;
    const count = Math.min(frames, Atomics.load(words, Word.Frames) - this.position);
    if (this.position + count > Atomics.load(words, Word.Ready)) {
      Atomics.store(words, Word.Spoilt, request);
      return;
    }
    this.count = count;
    for (let c = 0; c < words[Word.Inputs]; c++) {
      copy(inputs[c], this.inputs[c], this.position, count);
    }
    for (let c = 0; c < words[Word.Outputs]; c++) {
      for (let i = 0; i < count; i++) direct[c][i] = this.signals[c][(this.position + i) & MASK];
    }
  }

  /** Audio thread. */
  afterBlock(outputs: Float32Array[]): void {
    if (this.count <= 0) return;
    for (let c = 0; c < this.words[Word.Outputs]; c++) {
      copy(outputs[c], this.outputs[c], this.position, this.count);
    }
    this.position += this.count;
    Atomics.store(this.words, Word.Position, this.position);
  }

  /**
   * Main thread. Starts a take that fills `recording`, in place of any other. Call `windOn` now and
   * then: it supplies and collects samples, and says whether the take is over. `stop` ends this take,
   * and no later one, with the block that is being rendered.
   */
  start(signals: (Float32Array | undefined)[], recording: Exchange, frames: number) {
    const { words } = this;
    const take = ++this.take;
    let [ready, collected] = [0, 0];
    const supply = () => {
      const end = Math.min(frames, collected + TAPE_FRAMES);
      recording.outputs.forEach((_, c) => {
        const signal = signals[c] ?? [];
        for (let i = ready; i < end; i++) this.signals[c][i & MASK] = signal[i] ?? 0;
      });
      Atomics.store(words, Word.Ready, (ready = end));
    };
    const collect = (to: Float32Array[], tracks: Float32Array[], end: number) =>
      to.forEach((samples, c) => {
        for (let i = collected; i < end; i++) samples[i] = tracks[c][i & MASK];
      });

    Atomics.store(words, Word.Request, 0);
    Atomics.store(words, Word.Frames, frames);
    Atomics.store(words, Word.Inputs, recording.inputs.length);
    Atomics.store(words, Word.Outputs, recording.outputs.length);
    supply();
    Atomics.store(words, Word.Request, take);

    const windOn = () => {
      if (Atomics.load(words, Word.Request) !== take) return true;
      if (Atomics.load(words, Word.Running) !== take) return false;
      if (Atomics.load(words, Word.Spoilt) === take) {
        throw new Error('The page was held up for too long while it measured. Try again.');
      }
      const position = Atomics.load(words, Word.Position);
      collect(recording.inputs, this.inputs, position);
      collect(recording.outputs, this.outputs, position);
      collected = position;
      supply();
      return collected === frames;
    };
    const stop = () => void Atomics.compareExchange(words, Word.Request, take, 0);
    return { windOn, stop };
  }
}
