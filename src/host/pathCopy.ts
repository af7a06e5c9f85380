// Copies the paths that the engine subtracts out to another thread, a little in each period.

import { MAX_BLOCK, MAX_CHANNELS, MAX_TOTAL_PATH_TAPS } from '../../wasm/protocol/engine';
import type { Engine } from '../engine/engine';
import { encodeSamples } from '../formats/samples';
import type { Calibration } from '../rig/calibration';

const PAIRS = MAX_CHANNELS * MAX_CHANNELS;
/** The pace: the paper's rig is copied in half a second. */
const FRAMES_A_BLOCK = 16;

/** `counts` holds the number of taps for each pair of input and output, and then this flag. */
const WANTED = PAIRS;

export const createPathMemory = () => ({
  counts: new Int32Array(new SharedArrayBuffer(4 * (PAIRS + 1))),
  taps: new Float32Array(new SharedArrayBuffer(4 * MAX_TOTAL_PATH_TAPS)),
});

/** One thread's view of the copy. */
export class PathCopy {
  private readonly counts: Int32Array;
  private readonly taps: Float32Array;
  private pair = 0;
  private partition = 0;
  private filled = 0;

  constructor({ counts, taps }: ReturnType<typeof createPathMemory>) {
    this.counts = counts;
    this.taps = taps;
  }

  /** Call only while the last copy is done. */
  request(): void {
    Atomics.store(this.counts, WANTED, 1);
  }

  get isDone(): boolean {
    return Atomics.load(this.counts, WANTED) === 0;
  }

  /** Audio thread; does not allocate. */
  advance(engine: Engine, frames: number): void {
    for (let spent = 0; spent < frames && !this.isDone; spent += FRAMES_A_BLOCK) {
      const { pair, filled } = this;
      const output = pair % MAX_CHANNELS;
      const input = (pair - output) / MAX_CHANNELS;
      // Paths that are replaced in the middle of a copy could together be too long.
      if (filled < MAX_TOTAL_PATH_TAPS && engine.readPath(input, output, this.partition)) {
        this.taps.set(engine.pathTaps, filled);
        this.filled += MAX_BLOCK;
        this.partition++;
        continue;
      }
      this.counts[pair] = this.partition * MAX_BLOCK;
      this.partition = 0;
      if (++this.pair < PAIRS) continue;
      this.pair = this.filled = 0;
      Atomics.store(this.counts, WANTED, 0);
    }
  }

  /** Allocates. Call when the copy is done. */
  paths(): Calibration['paths'] {
    let end = 0;
    return [...this.counts.subarray(0, PAIRS)].flatMap((count, pair) => {
      if (count === 0) return [];
      const response = encodeSamples(this.taps.subarray(end, (end += count)));
      return { input: Math.floor(pair / MAX_CHANNELS), output: pair % MAX_CHANNELS, response };
    });
  }
}
