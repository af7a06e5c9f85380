// What each output's amplifier and exciter make of a loud signal. The paths are linear, so without this
// the distortion would come back to the pickups unpredicted.

import { bend } from '../../dsp/curve';
import { allocate, allocateBus, bounded, channel, clear, copy, get, set } from '../../dsp/memory';
import { MAX_CHANNELS, MAX_CUBE, MAX_SQUARE } from '../../protocol/engine';

export class Curves {
  private squares: usize = allocate(MAX_CHANNELS * 4);
  private cubes: usize = allocate(MAX_CHANNELS * 4);
  private forces: usize = allocateBus();

  straighten(): void {
    clear(this.squares, MAX_CHANNELS);
    clear(this.cubes, MAX_CHANNELS);
  }

  /** A drive of x gives the force x + square·x² − cube·x³. */
  load(output: i32, square: f32, cube: f32): void {
    set(this.squares, output, bounded(square, <f32>-MAX_SQUARE, <f32>MAX_SQUARE));
    set(this.cubes, output, bounded(cube, 0, <f32>MAX_CUBE));
  }

  /** Returns a bus with the forces of the channels that have a bit in `used`. */
  forcesOf(outputs: usize, used: i32, frames: i32): usize {
    for (; used != 0; used &= used - 1) {
      const block = channel(this.forces, ctz(used));
      const square = get(this.squares, ctz(used)),
        cube = get(this.cubes, ctz(used));
      copy(block, channel(outputs, ctz(used)), frames);
      if (square != 0 || cube != 0) bend(block, square, cube, frames);
    }
    return this.forces;
  }
}
