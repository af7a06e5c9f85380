// Convolves what is played with the paths, into each pickup's `predicted`.
//
// Only a path's first two partitions need the newest block. All others are summed ahead, a few paths in
// each period. Fetching the weights takes longer than multiplying them, so the paths take turns: in every
// other block, a path's tail is summed for two blocks at once.
//
// A short round trip brings feedback back before its block is full: then the block is transformed as far
// as it has come, with silence in place of what has not been played yet.

import { allocate, channel, clear, copy } from '../../dsp/memory';
import { SECOND_HALF, SPECTRUM_BYTES, toSamples } from '../../dsp/partitions';
import { MAX_BLOCK, MAX_CHANNELS } from '../../protocol/engine';
import { HISTORY_FRAMES } from './history';
import { Path, Paths } from './paths';

const HISTORY_BLOCKS = HISTORY_FRAMES / MAX_BLOCK;
/** The first partition that can be summed two blocks ahead. */
const TAIL = 3;

const result = allocate(SPECTRUM_BYTES);

export class Predictor {
  /** The frames that have been played, modulo `HISTORY_FRAMES`. */
  now: i32 = 0;
  /** The whole blocks played since the restart, as far as they are kept. Older spectra are stale. */
  age: i32 = 0;
  /** By input, a spectrum: this block's feedback from all partitions but the first. */
  private current: usize = allocate(<usize>MAX_CHANNELS * SPECTRUM_BYTES);
  /** The same for the next block, without the first two partitions. The paths from `cursor` on are still to come. */
  private next: usize = allocate(<usize>MAX_CHANNELS * SPECTRUM_BYTES);
  /** The same for the block after that, from the tails whose turn it is. */
  private afterNext: usize = allocate(<usize>MAX_CHANNELS * SPECTRUM_BYTES);
  private cursor: i32 = 0;
  private summed: i32 = 0;
  /** The frames of this block whose prediction is final. */
  private settled: i32 = 0;

  constructor(private paths: Paths) {}

  /** Forgets what was played and heard. */
  restart(): void {
    const paths = this.paths;
    this.now = this.age = this.cursor = this.summed = this.settled = 0;
    clear(this.current, MAX_CHANNELS * 2 * MAX_BLOCK);
    clear(this.next, MAX_CHANNELS * 2 * MAX_BLOCK);
    clear(this.afterNext, MAX_CHANNELS * 2 * MAX_BLOCK);
    for (let c = 0; c < MAX_CHANNELS; c++) {
      clear(paths.played[c].window, 2 * MAX_BLOCK);
      if (paths.inputs & (1 << c)) paths.pickups[c].predicted.reset();
    }
  }

  /** Makes sure of the prediction up to `ahead` frames from now: at most a block, and mostly negative. */
  foresee(ahead: i32): void {
    const filled = this.now % MAX_BLOCK;
    if (filled + ahead <= this.settled) return;
    this.settled = filled;
    const spills = filled + ahead > MAX_BLOCK;
    for (let left = this.paths.outputs; left != 0; left &= left - 1) {
      this.paths.played[ctz(left)].preview(this.now / MAX_BLOCK, filled, spills);
    }
    this.predict(this.current, 0);
    if (!spills) return;
    this.sumAhead(MAX_BLOCK);
    this.predict(this.next, 1);
  }

  /** Takes what goes to the sound card. */
  play(outputs: usize, frames: i32): void {
    for (let done = 0; done < frames;) {
      const filled = this.now % MAX_BLOCK;
      const count = min(frames - done, MAX_BLOCK - filled);
      for (let left = this.paths.outputs; left != 0; left &= left - 1) {
        this.paths.played[ctz(left)].write(channel(outputs, ctz(left)) + done * 4, filled, count);
      }
      this.sumAhead(filled + count);
      if (filled + count == MAX_BLOCK) this.finishBlock();
      this.now = (this.now + count) % HISTORY_FRAMES;
      done += count;
    }
  }

  /** Does the share of `next` that is due when so many frames of this block are filled. */
  private sumAhead(filled: i32): void {
    const paths = this.paths;
    const turn = (this.now / MAX_BLOCK) & 1;
    const due = (paths.partitions[turn] * filled) / MAX_BLOCK;
    while (this.cursor < paths.count && (this.summed < due || filled == MAX_BLOCK)) {
      const path = paths.byOutput[this.cursor++];
      this.add(path, 2, TAIL, 1, this.next + <usize>path.input * SPECTRUM_BYTES);
      if (path.turn != turn) continue;
      this.addTail(path);
      this.summed += path.partitions;
    }
  }

  private addTail(path: Path): void {
    const next = this.next + <usize>path.input * SPECTRUM_BYTES;
    const afterNext = this.afterNext + <usize>path.input * SPECTRUM_BYTES;
    const end = max(min(path.partitions, this.age + 2), TAIL);
    if (end > TAIL) {
      const block = this.now / MAX_BLOCK + 1;
      path.played.convolveTwo(path.weights(end), TAIL, end, block, next, afterNext);
    }
    // Soon after a restart, the later block reaches one partition further back.
    this.add(path, end, path.partitions, 2, afterNext);
  }

  private finishBlock(): void {
    const paths = this.paths;
    for (let left = paths.outputs; left != 0; left &= left - 1) {
      paths.played[ctz(left)].commit(this.now / MAX_BLOCK);
    }
    this.predict(this.current, 0);
    const spent = this.current;
    this.current = this.next;
    this.next = this.afterNext;
    this.afterNext = spent;
    clear(spent, (32 - clz(paths.inputs)) * 2 * MAX_BLOCK);
    for (let i = 0; i < paths.count; i++) {
      const path = paths.all[i];
      this.add(path, 1, 2, 1, this.current + <usize>path.input * SPECTRUM_BYTES);
    }
    this.cursor = this.summed = this.settled = 0;
    this.age = min(this.age + 1, HISTORY_BLOCKS);
  }

  /** Adds the partitions that `sums` lack, and writes the prediction for this block (0) or the next (1). */
  private predict(sums: usize, blocksAhead: i32): void {
    const start = (this.now / MAX_BLOCK + blocksAhead) * MAX_BLOCK;
    for (let left = this.paths.inputs; left != 0; left &= left - 1) {
      const pickup = this.paths.pickups[ctz(left)];
      copy(result, sums + <usize>ctz(left) * SPECTRUM_BYTES, 2 * MAX_BLOCK);
      for (let i = 0; i < pickup.pathCount; i++) {
        this.add(this.paths.all[pickup.firstPath + i], 0, blocksAhead + 1, blocksAhead, result);
      }
      toSamples(result);
      pickup.predicted.write(start, result + SECOND_HALF, MAX_BLOCK);
    }
  }

  private add(path: Path, first: i32, end: i32, blocksAhead: i32, sum: usize): void {
    end = min(min(end, path.partitions), this.age + blocksAhead + 1);
    path.played.convolve(path.weights(end), first, end, this.now / MAX_BLOCK + blocksAhead, sum);
  }
}
