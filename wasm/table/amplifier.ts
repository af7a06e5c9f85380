// The virtual table's amplifier, and the distortion of the exciters and loudspeakers that it drives.

import { bend } from '../dsp/curve';
import { allocate, BLOCK_BYTES, channel, multiply, set } from '../dsp/memory';

export class Amplifier {
  private gains: usize = allocate(BLOCK_BYTES);
  private gain: f32 = 1;
  private target: f32 = 1;
  private framesLeft: i32 = 0;
  private square: f32 = 0;
  private cube: f32 = 0;

  turnTo(gain: f32, frames: i32): void {
    this.target = gain;
    this.framesLeft = max(frames, 1);
  }

  /** A drive of x gives the force x + square·x² − cube·x³. Without a cube, nothing is distorted. */
  distort(square: f32, cube: f32): void {
    this.square = square;
    this.cube = cube;
  }

  /** In place. */
  process(bus: usize, channels: i32, frames: i32): void {
    for (let i = 0; i < frames; i++) {
      if (this.framesLeft > 0) this.gain += (this.target - this.gain) / f32(this.framesLeft--);
      set(this.gains, i, this.gain);
    }
    for (let c = 0; c < channels; c++) {
      const block = channel(bus, c);
      multiply(block, block, this.gains, frames);
      if (this.cube > 0) bend(block, this.square, this.cube, frames);
    }
  }
}
