import { MAX_BLOCK } from '../protocol/engine';
import { fill } from './memory';

/** Every sound parameter closes 60 dB of the way to its target in this time (section 3.7). */
export const GLIDE_SECONDS = 0.05;
/** Frames between new filter coefficients in a glide. Output gains move every frame. */
export const GLIDE_STEP = 32;

/** The share of the way that a glide covers in `frames`. */
export function glideShare(frames: i32, sampleRate: f64): f32 {
  return <f32>(1 - Math.pow(0.001, <f64>frames / (GLIDE_SECONDS * sampleRate)));
}

/** The share of the way that a one-pole filter with this time constant covers in a frame. */
export function lagShare(seconds: f64, sampleRate: f64): f64 {
  return 1 - Math.exp(-1 / (seconds * sampleRate));
}

/** A gain that glides sample by sample. */
export class Glide {
  private value: f64;
  private share: f64;
  private keptInBlock: f64;

  constructor(
    sampleRate: f64,
    public target: f32,
  ) {
    this.value = target;
    const share = <f64>glideShare(1, sampleRate);
    this.share = share;
    this.keptInBlock = Math.pow(1 - share, MAX_BLOCK);
  }

  get isZero(): bool {
    return this.value == 0 && this.target == 0;
  }

  jump(): void {
    this.value = this.target;
  }

  render(gains: usize, frames: i32): void {
    const target = <f64>this.target;
    if (abs(this.value - target) < 1e-7) {
      this.jump();
      fill(gains, this.target, frames);
      return;
    }
    // Four frames at a time, each with its own share of the gap that is left.
    const gap = this.value - target,
      keep = 1 - this.share;
    const twice = keep * keep;
    let gaps = f32x4(
      <f32>(gap * keep),
      <f32>(gap * twice),
      <f32>(gap * twice * keep),
      <f32>(gap * twice * twice),
    );
    for (let i = 0; i < frames; i += 4) {
      v128.store(gains + (i << 2), f32x4.add(f32x4.splat(this.target), gaps));
      gaps = f32x4.mul(gaps, f32x4.splat(<f32>(twice * twice)));
    }
    this.value = target + gap * (frames == MAX_BLOCK ? this.keptInBlock : Math.pow(keep, frames));
  }
}
