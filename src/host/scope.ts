// The latest samples of every channel, in shared memory, for the page to look at.

import { MAX_CHANNELS } from '../../wasm/protocol/engine';

/** The most that can be read at once. The ring is longer, so that it is not overwritten meanwhile. */
export const SCOPE_FRAMES = 4096;
const RING_FRAMES = 4 * SCOPE_FRAMES;
const MASK = RING_FRAMES - 1;

export const createScopeMemory = () => new SharedArrayBuffer((1 + MAX_CHANNELS * RING_FRAMES) * 4);

export class Scope {
  private readonly position: Int32Array;
  private readonly rings: Float32Array;

  constructor(memory: SharedArrayBuffer) {
    this.position = new Int32Array(memory, 0, 1);
    this.rings = new Float32Array(memory, 4);
  }

  /** Audio thread; does not allocate. */
  write(channels: Float32Array[], frames: number): void {
    const { rings } = this;
    const at = this.position[0];
    for (let c = 0; c < channels.length; c++) {
      const block = channels[c];
      for (let i = 0; i < frames; i++) rings[c * RING_FRAMES + ((at + i) & MASK)] = block[i];
    }
    Atomics.store(this.position, 0, (at + frames) | 0);
  }

  /** Counts the frames so far, and wraps round at 32 bits. */
  get end(): number {
    return Atomics.load(this.position, 0);
  }

  /** The latest samples of a channel. */
  read(channel: number, frames: number, end = this.end): Float32Array {
    const from = end - frames;
    const samples = new Float32Array(frames);
    for (let i = 0; i < frames; i++)
      samples[i] = this.rings[channel * RING_FRAMES + ((from + i) & MASK)];
    return samples;
  }
}
