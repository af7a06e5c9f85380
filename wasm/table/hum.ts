// Mains hum, as a ground loop puts it on every input.

import { allocate, BLOCK_BYTES, get, set } from '../dsp/memory';

/** The kth has 1/k of the first one's amplitude. */
const HARMONICS = 9;
const STEPS = 1024;

export class Hum {
  /** In cycles a frame. */
  pitch: f64 = 0;
  /** RMS */
  level: f32 = 0;
  block: usize = allocate(BLOCK_BYTES);
  /** One cycle with an RMS level of 1, and the first step of the next. */
  private wave: usize = allocate((STEPS + 1) * 4);
  private phase: f64 = 0;

  constructor() {
    let power: f64 = 0;
    for (let k = 1; k <= HARMONICS; k++) power += 0.5 / (k * k);
    for (let step = 0; step <= STEPS; step++) {
      let sum: f64 = 0;
      for (let k = 1; k <= HARMONICS; k++) sum += Math.sin((2 * Math.PI * k * step) / STEPS) / k;
      set(this.wave, step, <f32>(sum / Math.sqrt(power)));
    }
  }

  render(frames: i32): void {
    for (let i = 0; i < frames; i++) {
      const place = this.phase * STEPS;
      const before = get(this.wave, <i32>place);
      const rise = get(this.wave, <i32>place + 1) - before;
      set(this.block, i, this.level * (before + rise * <f32>(place - floor(place))));
      this.phase += this.pitch;
      this.phase -= floor(this.phase);
    }
  }
}
