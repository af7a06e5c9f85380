import { MAX_BLOCK, MAX_EQUALISER_TAPS } from '../protocol/engine';
import { addFiltered } from './fir';
import { allocate, BLOCK_BYTES, clear, copy, tameBlock } from './memory';
import { layOut, MAX_TAP, partitionsFor, SECOND_HALF, SPECTRUM_BYTES } from './partitions';
import { SpectrumLine, toSamples, toWeights } from './partitions';

const MAX_PARTITIONS = MAX_EQUALISER_TAPS / MAX_BLOCK;
/** Partitions that are added at a time. Always the same ones, so that rounding does not depend on the period. */
const GROUP = 4;

const scratch = allocate(BLOCK_BYTES);

/** One output's FIR filter. Its first block of taps is applied directly, so it adds no latency. */
export class Equaliser {
  private head: usize = allocate(BLOCK_BYTES);
  private headLength: i32 = 0;
  private tail: usize = allocate(<usize>MAX_PARTITIONS * SPECTRUM_BYTES);
  private partitions: i32 = 0;
  private line: SpectrumLine = new SpectrumLine(MAX_PARTITIONS);
  /** The tail's share of the current block. */
  private share: usize = allocate(BLOCK_BYTES);
  /** Its share of the next block, as a spectrum, which is summed while this block fills. */
  private sum: usize = allocate(SPECTRUM_BYTES);
  /** The next partition to add. The first needs the block that is filling, so it comes last. */
  private summed: i32 = 1;
  private block: i32 = 0;
  private filled: i32 = 0;

  load(taps: usize, count: i32): void {
    const rest = max(min(count, MAX_EQUALISER_TAPS) - MAX_BLOCK, 0);
    if (this.headLength == 0 && count > 0) this.line.reset();
    this.headLength = min(count, MAX_BLOCK);
    copy(this.head, taps, this.headLength);
    tameBlock(this.head, MAX_TAP, this.headLength);
    this.partitions = partitionsFor(rest);
    layOut(taps + BLOCK_BYTES, rest, this.tail);
    for (let p = 0; p < this.partitions; p++) toWeights(this.tail + <usize>p * SPECTRUM_BYTES);
    clear(this.sum, 2 * MAX_BLOCK);
    this.summed = 1;
    this.sumUpTo(this.partitions, this.block);
    this.finishSum();
  }

  /** In place. */
  process(samples: usize, frames: i32): void {
    while (frames > 0 && this.headLength > 0) {
      const count = min(frames, MAX_BLOCK - this.filled);
      const offset = <usize>this.filled * 4;
      this.line.write(samples, this.filled, count);
      copy(scratch, this.share + offset, count);
      addFiltered(
        scratch,
        this.line.window + SECOND_HALF + offset,
        this.head,
        this.headLength,
        count,
      );
      copy(samples, scratch, count);
      samples += count * 4;
      frames -= count;
      this.filled += count;
      this.sumUpTo((this.partitions * this.filled) / MAX_BLOCK, this.block + 1);
      if (this.filled < MAX_BLOCK) continue;
      this.filled = 0;
      this.block = (this.block + 1) % MAX_PARTITIONS;
      this.line.commit(this.block);
      this.finishSum();
    }
  }

  private sumUpTo(end: i32, block: i32): void {
    for (; this.summed < end; this.summed += GROUP) {
      const last = min(this.summed + GROUP, this.partitions);
      this.line.convolve(this.tail, this.summed, last, block, this.sum);
    }
  }

  private finishSum(): void {
    this.line.convolve(this.tail, 0, min(this.partitions, 1), this.block, this.sum);
    toSamples(this.sum);
    copy(this.share, this.sum + SECOND_HALF, MAX_BLOCK);
    clear(this.sum, 2 * MAX_BLOCK);
    this.summed = 1;
  }
}
