import { get, set, tameBlock } from './memory';

/** A second-order filter in 64-bit floats, which low cutoffs need. */
export class Biquad {
  private b0: f64 = 1;
  private b1: f64 = 0;
  private b2: f64 = 0;
  private a1: f64 = 0;
  private a2: f64 = 0;
  private s1: f64 = 0;
  private s2: f64 = 0;

  /** Butterworth. `cutoff` is in cycles per frame. */
  lowPass(cutoff: f64): Biquad {
    return this.design(cutoff, 0, 1);
  }

  highPass(cutoff: f64): Biquad {
    return this.design(cutoff, 1, 0);
  }

  /** The bilinear transform of (high·s² + low) / (s² + √2·s + 1). */
  private design(cutoff: f64, high: f64, low: f64): Biquad {
    const k = Math.tan(Math.PI * min(cutoff, 0.49));
    const norm = 1 / (1 + Math.SQRT2 * k + k * k);
    this.b0 = (high + low * k * k) * norm;
    this.b1 = 2 * (low * k * k - high) * norm;
    this.b2 = (high + low * k * k) * norm;
    this.a1 = 2 * (k * k - 1) * norm;
    this.a2 = (1 - Math.SQRT2 * k + k * k) * norm;
    return this;
  }

  /** In place. */
  process(block: usize, frames: i32): void {
    this.processWith(UNDESIGNED, block, frames);
  }

  /** This section and then `next`, in place. One loop lets the processor overlap the two. */
  // prettier-ignore
  processWith(next: Biquad, block: usize, frames: i32): void {
    // The states do not wait for the output, which makes each frame's chain of steps shorter.
    const b0 = this.b0, a1 = this.a1, a2 = this.a2, c1 = this.b1 - a1 * b0, c2 = this.b2 - a2 * b0;
    const e0 = next.b0, d1 = next.a1, d2 = next.a2, e1 = next.b1 - d1 * e0, e2 = next.b2 - d2 * e0;
    let s1 = this.s1, s2 = this.s2, t1 = next.s1, t2 = next.s2;
    for (let i = 0; i < frames; i++) {
      const x = <f64>get(block, i), s = s1, t = t1;
      const y = b0 * x + s;
      s1 = c1 * x + s2 - a1 * s;
      s2 = c2 * x - a2 * s;
      t1 = e1 * y + t2 - d1 * t;
      t2 = e2 * y - d2 * t;
      set(block, i, <f32>(e0 * y + t));
    }
    // Tails end in true silence, so that later stages can sleep and meet no denormals.
    tameBlock(block, f32.MAX_VALUE, frames);
    this.keep(s1, s2);
    next.keep(t1, t2);
  }

  private keep(s1: f64, s2: f64): void {
    const moving = abs(s1) + abs(s2) > 1e-14;
    this.s1 = moving ? s1 : 0;
    this.s2 = moving ? s2 : 0;
  }
}

/** It passes everything, and keeps no state. */
const UNDESIGNED = new Biquad();
