import { fill, set } from './memory';

/** Every sound parameter closes 60 dB of the way to its target in this time (section 3.7). */
export const GLIDE_SECONDS = 0.05;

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

  constructor(
    sampleRate: f64,
    public target: f32,
  ) {
    this.value = target;
    this.share = glideShare(1, sampleRate);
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
    let value = this.value;
    for (let i = 0; i < frames; i++) {
      value += (target - value) * this.share;
      set(gains, i, <f32>value);
    }
    this.value = value;
  }
}
