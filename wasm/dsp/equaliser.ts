import { MAX_BLOCK, MAX_EQUALISER_TAPS } from '../protocol/engine';
import { allocate, BLOCK_BYTES, clear, get, set, tamed } from './memory';
import { partition, partitionsFor, SECOND_HALF, SPECTRUM_BYTES, SpectrumLine } from './partitions';
import { toSamples } from './partitions';

const MAX_PARTITIONS = MAX_EQUALISER_TAPS / MAX_BLOCK;

const scratch = allocate(BLOCK_BYTES);

/** One output's FIR filter. Its first block of taps is applied directly, so it adds no latency. */
export class Equaliser {
  private head: usize = allocate(BLOCK_BYTES);
  private headLength: i32 = 0;
  private tail: usize = allocate(<usize>MAX_PARTITIONS * SPECTRUM_BYTES);
  private partitions: i32 = 0;
  private line: SpectrumLine = new SpectrumLine(MAX_PARTITIONS);
  /** Its second half is the tail's share of the current block. */
  private sum: usize = allocate(SPECTRUM_BYTES + 64);
  private block: i32 = 0;
  private filled: i32 = 0;

  load(taps: usize, count: i32): void {
    const rest = max(min(count, MAX_EQUALISER_TAPS) - MAX_BLOCK, 0);
    if (this.headLength == 0) this.line.reset();
    this.headLength = min(count, MAX_BLOCK);
    for (let i = 0; i < this.headLength; i++) set(this.head, i, tamed(get(taps, i), 100));
    this.partitions = partitionsFor(rest);
    partition(taps + BLOCK_BYTES, rest, this.tail);
    this.prepareTail();
  }

  /** In place. */
  process(samples: usize, frames: i32): void {
    while (frames > 0 && this.headLength > 0) {
      const count = min(frames, MAX_BLOCK - this.filled);
      this.line.write(samples, this.filled, count);
      this.applyHead(count);
      memory.copy(samples, scratch, count * 4);
      samples += count * 4;
      frames -= count;
      this.filled = (this.filled + count) % MAX_BLOCK;
      if (this.filled > 0) continue;
      this.block = (this.block + 1) % MAX_PARTITIONS;
      this.line.commit(this.block);
      this.prepareTail();
    }
  }

  private prepareTail(): void {
    clear(this.sum, 2 * MAX_BLOCK);
    this.line.convolve(this.tail, this.partitions, this.block, this.sum);
    toSamples(this.sum);
  }

  // prettier-ignore
  private applyHead(frames: i32): void {
    for (let i = 0; i < frames; i += 16) {
      const offset = SECOND_HALF + <usize>(this.filled + i) * 4;
      let y0 = v128.load(this.sum + offset, 0), y1 = v128.load(this.sum + offset, 16);
      let y2 = v128.load(this.sum + offset, 32), y3 = v128.load(this.sum + offset, 48);
      const end = this.head + <usize>this.headLength * 4;
      for (let tap = this.head, x = this.line.window + offset; tap < end; tap += 4, x -= 4) {
        const h = v128.load32_splat(tap);
        y0 = f32x4.add(y0, f32x4.mul(h, v128.load(x, 0))); y1 = f32x4.add(y1, f32x4.mul(h, v128.load(x, 16)));
        y2 = f32x4.add(y2, f32x4.mul(h, v128.load(x, 32))); y3 = f32x4.add(y3, f32x4.mul(h, v128.load(x, 48)));
      }
      const at = scratch + <usize>i * 4;
      v128.store(at, y0, 0); v128.store(at, y1, 16); v128.store(at, y2, 32); v128.store(at, y3, 48);
    }
  }
}
