// The model of the feedback: a response from each output to each pickup, and what was played.

import { allocate, clear } from '../../dsp/memory';
import { partition, partitionsFor, SPECTRUM_BYTES, SpectrumLine } from '../../dsp/partitions';
import { toSamples } from '../../dsp/partitions';
import { MAX_BLOCK, MAX_CHANNELS, MAX_PATH_TAPS, MAX_TOTAL_PATH_TAPS } from '../../protocol/engine';

const POOL_BYTES: usize = <usize>(MAX_TOTAL_PATH_TAPS / MAX_BLOCK) * SPECTRUM_BYTES;

/** Holds the longest round trip and the longest path. The subtraction's clock counts modulo this. */
export const HISTORY_FRAMES = 1 << 15;

/** One channel's recent samples, by time. */
class History {
  private samples: usize = allocate(HISTORY_FRAMES * 4);

  write(time: i32, from: usize, frames: i32): void {
    const start = time & (HISTORY_FRAMES - 1);
    const first = min(frames, HISTORY_FRAMES - start);
    memory.copy(this.samples + start * 4, from, first * 4);
    memory.copy(this.samples, from + first * 4, (frames - first) * 4);
  }

  read(time: i32, to: usize, frames: i32): void {
    const start = time & (HISTORY_FRAMES - 1);
    const first = min(frames, HISTORY_FRAMES - start);
    memory.copy(to, this.samples + start * 4, first * 4);
    memory.copy(to + first * 4, this.samples, (frames - first) * 4);
  }

  reset(): void {
    memory.fill(this.samples, 0, HISTORY_FRAMES * 4);
  }
}

/** An input channel and the paths that lead to it. */
export class Pickup {
  captured: History = new History();
  /** The feedback, at the time when it was played. It is captured a round trip later. */
  predicted: History = new History();
  /** By output. Their spectra follow each other, from `start` in a pool. */
  partitions: StaticArray<i32> = new StaticArray<i32>(MAX_CHANNELS);
  offsets: StaticArray<usize> = new StaticArray<usize>(MAX_CHANNELS);
  start: usize = 0;
  bytes: usize = 0;
}

export class Paths {
  pickups: StaticArray<Pickup> = new StaticArray<Pickup>(MAX_CHANNELS);
  played: StaticArray<SpectrumLine> = new StaticArray<SpectrumLine>(MAX_CHANNELS);
  /** The pool in use, and the copy that adaptation changes. */
  weights: usize = allocate(POOL_BYTES);
  candidate: usize = allocate(POOL_BYTES);
  /** A bit for each output that has a path. */
  outputs: i32 = 0;
  private used: usize = 0;

  constructor() {
    for (let c = 0; c < MAX_CHANNELS; c++) {
      this.pickups[c] = new Pickup();
      this.played[c] = new SpectrumLine(HISTORY_FRAMES / MAX_BLOCK);
    }
  }

  forget(): void {
    this.used = 0;
    this.outputs = 0;
    for (let c = 0; c < MAX_CHANNELS; c++) {
      this.pickups[c].bytes = 0;
      this.pickups[c].partitions.fill(0);
    }
  }

  /** Skips a path that does not fit, or does not follow the pickup's others. */
  add(input: i32, output: i32, taps: usize, given: i32): void {
    const pickup = this.pickups[input];
    const count = min(given, MAX_PATH_TAPS);
    const bytes = <usize>partitionsFor(count) * SPECTRUM_BYTES;
    if (pickup.bytes == 0) pickup.start = this.used;
    if (this.used + bytes > POOL_BYTES || pickup.start + pickup.bytes != this.used) return;
    partition(taps, count, this.weights + this.used);
    pickup.partitions[output] = partitionsFor(count);
    pickup.offsets[output] = this.used;
    pickup.bytes += bytes;
    this.used += bytes;
    this.outputs |= 1 << output;
  }

  /** Forgets what was played. */
  silence(): void {
    for (let c = 0; c < MAX_CHANNELS; c++) {
      if (this.outputs & (1 << c)) this.played[c].reset();
      if (this.pickups[c].bytes > 0) this.pickups[c].predicted.reset();
    }
  }

  /** Leaves the feedback from `block`, by the weights in `pool`, in the second half of `result`. */
  predict(pickup: Pickup, pool: usize, block: i32, result: usize): void {
    clear(result, 2 * MAX_BLOCK);
    for (let c = 0; c < MAX_CHANNELS; c++) {
      this.played[c].convolve(pool + pickup.offsets[c], pickup.partitions[c], block, result);
    }
    toSamples(result);
  }
}
