import { get, set } from './memory';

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
    return this.design(cutoff, Math.SQRT2, 0, 0, 1);
  }

  highPass(cutoff: f64): Biquad {
    return this.design(cutoff, Math.SQRT2, 1, 0, 0);
  }

  /** The bilinear transform of (high·s² + band·s + low) / (s² + damping·s + 1). */
  design(cutoff: f64, damping: f64, high: f64, band: f64, low: f64): Biquad {
    const k = Math.tan(Math.PI * min(cutoff, 0.49));
    const norm = 1 / (1 + damping * k + k * k);
    this.b0 = (high + band * k + low * k * k) * norm;
    this.b1 = 2 * (low * k * k - high) * norm;
    this.b2 = (high - band * k + low * k * k) * norm;
    this.a1 = 2 * (k * k - 1) * norm;
    this.a2 = (1 - damping * k + k * k) * norm;
    return this;
  }

  /** In place. */
  process(block: usize, frames: i32): void {
    let s1 = this.s1;
    let s2 = this.s2;
    for (let i = 0; i < frames; i++) {
      const x = <f64>get(block, i);
      const y = this.b0 * x + s1;
      s1 = this.b1 * x + s2 - this.a1 * y;
      s2 = this.b2 * x - this.a2 * y;
      // Tails end in true silence, so that later stages can sleep and meet no denormals.
      set(block, i, abs(y) > 1e-12 ? <f32>y : 0);
    }
    const moving = abs(s1) + abs(s2) > 1e-14;
    this.s1 = moving ? s1 : 0;
    this.s2 = moving ? s2 : 0;
  }
}
