// The model of the feedback: a response from each output to each pickup.

import { allocate, copy, energy } from '../../dsp/memory';
import { layOut, partitionsFor, SPECTRUM_BYTES, SpectrumLine } from '../../dsp/partitions';
import { toSamples, toWeights } from '../../dsp/partitions';
import { MAX_BLOCK, MAX_CHANNELS, MAX_PATH_TAPS, MAX_TOTAL_PATH_TAPS } from '../../protocol/engine';
import { History, HISTORY_FRAMES } from './history';

const POOL_BYTES: usize = <usize>(MAX_TOTAL_PATH_TAPS / MAX_BLOCK) * SPECTRUM_BYTES;

/** An input channel. */
export class Pickup {
  captured: History = new History();
  /** The feedback, at the time when it was played. It is captured a round trip later. */
  predicted: History = new History();
  /** Its paths follow each other in `Paths.all`. */
  firstPath: i32 = 0;
  pathCount: i32 = 0;
  /** The pool that holds its weights in use, and the one with the copy that adaptation changes. */
  pool: usize = 0;
  candidatePool: usize = 0;

  /** Puts the copy to use, and leaves the old weights in its place. */
  adopt(): void {
    const old = this.pool;
    this.pool = this.candidatePool;
    this.candidatePool = old;
  }
}

export class Path {
  input: i32 = 0;
  output: i32 = 0;
  pickup!: Pickup;
  played!: SpectrumLine;
  partitions: i32 = 0;
  /** Whether its tail is summed during the even blocks (0) or the odd ones (1). */
  turn: i32 = 0;
  /** The mean size of the weights in its strongest partition. */
  size: f32 = 0;
  /** Where its partitions start in either pool. */
  offset: usize = 0;
  /** The later partitions still hold taps, and not yet their spectra. */
  transformed: i32 = 0;

  /**
   * The spectra in use, of which the first `needed` are ready. A new path needs one more in each block,
   * so loading a calibration does not hold up the audio.
   */
  weights(needed: i32): usize {
    const weights = this.pickup.pool + this.offset;
    for (; this.transformed < needed; this.transformed++) {
      const partition = weights + <usize>this.transformed * SPECTRUM_BYTES;
      toWeights(partition);
      this.size = max(this.size, sqrt(energy(partition, 2 * MAX_BLOCK) / <f32>MAX_BLOCK));
    }
    return weights;
  }

  get candidate(): usize {
    return this.pickup.candidatePool + this.offset;
  }
}

export class Paths {
  all: StaticArray<Path> = new StaticArray<Path>(MAX_CHANNELS * MAX_CHANNELS);
  /** The same, sorted by output. Summed in this order, what an output played stays in the processor's cache. */
  byOutput: StaticArray<Path> = new StaticArray<Path>(MAX_CHANNELS * MAX_CHANNELS);
  count: i32 = 0;
  /** Of all paths together, by their `turn`. */
  partitions: StaticArray<i32> = new StaticArray<i32>(2);
  pickups: StaticArray<Pickup> = new StaticArray<Pickup>(MAX_CHANNELS);
  played: StaticArray<SpectrumLine> = new StaticArray<SpectrumLine>(MAX_CHANNELS);
  /** A bit for each channel that has a path. */
  inputs: i32 = 0;
  outputs: i32 = 0;
  /** What `read` fills. */
  excerpt: usize = allocate(SPECTRUM_BYTES);

  constructor() {
    const pools = allocate(2 * POOL_BYTES);
    for (let i = 0; i < this.all.length; i++) this.all[i] = new Path();
    for (let c = 0; c < MAX_CHANNELS; c++) {
      const pickup = new Pickup();
      pickup.pool = pools;
      pickup.candidatePool = pools + POOL_BYTES;
      this.pickups[c] = pickup;
      this.played[c] = new SpectrumLine(HISTORY_FRAMES / MAX_BLOCK);
    }
  }

  forget(): void {
    this.count = this.partitions[0] = this.partitions[1] = this.inputs = this.outputs = 0;
    for (let c = 0; c < MAX_CHANNELS; c++) this.pickups[c].pathCount = 0;
  }

  /** Skips a path that does not fit, is there already, or does not follow the pickup's others. */
  add(input: i32, output: i32, taps: usize, given: i32): void {
    const pickup = this.pickups[input];
    const count = min(given, MAX_PATH_TAPS);
    const partitions = partitionsFor(count);
    const used = this.partitions[0] + this.partitions[1];
    if (pickup.pathCount == 0) pickup.firstPath = this.count;
    if (used + partitions > MAX_TOTAL_PATH_TAPS / MAX_BLOCK) return;
    if (pickup.firstPath + pickup.pathCount != this.count || this.find(input, output)) return;
    const path = this.all[this.count];
    let place = this.count++;
    for (; place > 0 && this.byOutput[place - 1].output > output; place--) {
      this.byOutput[place] = this.byOutput[place - 1];
    }
    this.byOutput[place] = path;
    path.input = input;
    path.output = output;
    path.pickup = pickup;
    path.played = this.played[output];
    path.partitions = partitions;
    path.turn = <i32>(this.partitions[1] < this.partitions[0]);
    path.offset = <usize>used * SPECTRUM_BYTES;
    path.transformed = 0;
    path.size = 0;
    layOut(taps, count, path.weights(0));
    pickup.pathCount++;
    this.partitions[path.turn] += partitions;
    this.inputs |= 1 << input;
    this.outputs |= 1 << output;
  }

  /** Puts one block of a path's taps, as they are in use, into `excerpt`. Returns whether there is one. */
  read(input: i32, output: i32, partition: i32): bool {
    const path = <u32>input < <u32>MAX_CHANNELS ? this.find(input, output) : null;
    if (!path || <u32>partition >= <u32>path.partitions) return false;
    const weights = path.weights(partition + 1) + <usize>partition * SPECTRUM_BYTES;
    copy(this.excerpt, weights, 2 * MAX_BLOCK);
    toSamples(this.excerpt);
    return true;
  }

  private find(input: i32, output: i32): Path | null {
    const pickup = this.pickups[input];
    for (let i = 0; i < pickup.pathCount; i++) {
      if (this.all[pickup.firstPath + i].output == output) return this.all[pickup.firstPath + i];
    }
    return null;
  }
}
