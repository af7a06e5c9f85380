import { allocate, clear, copy } from '../../dsp/memory';
import { MAX_BLOCK } from '../../protocol/engine';

/** Two combs in series, which remove every harmonic of 50 Hz and of 60 Hz. */
export class HumFilter {
  private cycle50: i32;
  private cycle60: i32;
  /** Of the ring, a power of two. Its first block is repeated after its end, so that no read wraps. */
  private length: i32;
  private ring: usize;
  private now: i32 = 0;

  constructor(sampleRate: f64) {
    this.cycle50 = <i32>Math.round(sampleRate / 50);
    this.cycle60 = <i32>Math.round(sampleRate / 60);
    this.length = 1 << (32 - clz(this.cycle50 + this.cycle60 + MAX_BLOCK));
    this.ring = allocate((this.length + 2 * MAX_BLOCK) * 4);
  }

  reset(): void {
    clear(this.ring, this.length + MAX_BLOCK);
  }

  /** Both blocks need room for a multiple of four. */
  process(to: usize, from: usize, frames: i32): void {
    const a = this.before(this.cycle50),
      b = this.before(this.cycle60),
      both = this.before(this.cycle50 + this.cycle60);
    for (let at: usize = 0; at < <usize>frames * 4; at += 16) {
      const newer = f32x4.sub(v128.load(from + at), v128.load(a + at));
      const older = f32x4.sub(v128.load(b + at), v128.load(both + at));
      v128.store(to + at, f32x4.sub(newer, older));
    }
    const end = this.ring + this.length * 4;
    copy(this.before(0), from, frames);
    if (this.now < MAX_BLOCK) copy(end + this.now * 4, from, frames);
    else if (this.now + frames > this.length) copy(this.ring, end, this.now + frames - this.length);
    this.now = (this.now + frames) & (this.length - 1);
  }

  private before(frames: i32): usize {
    return this.ring + ((this.now - frames) & (this.length - 1)) * 4;
  }
}
