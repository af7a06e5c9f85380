import { allocate, copy } from '../../dsp/memory';

/** Holds the longest round trip and the longest path. The subtraction's clock counts modulo this. */
export const HISTORY_FRAMES = 1 << 15;

/** One channel's recent samples, by time. */
export class History {
  private samples: usize = allocate(HISTORY_FRAMES * 4);

  write(time: i32, from: usize, frames: i32): void {
    const start = time & (HISTORY_FRAMES - 1);
    const first = min(frames, HISTORY_FRAMES - start);
    copy(this.samples + start * 4, from, first);
    copy(this.samples, from + first * 4, frames - first);
  }

  read(time: i32, to: usize, frames: i32): void {
    const start = time & (HISTORY_FRAMES - 1);
    const first = min(frames, HISTORY_FRAMES - start);
    copy(to, this.samples + start * 4, first);
    copy(to + first * 4, this.samples, frames - first);
  }

  reset(): void {
    memory.fill(this.samples, 0, HISTORY_FRAMES * 4);
  }
}
