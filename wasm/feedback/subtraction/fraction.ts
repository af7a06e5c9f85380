import { addFiltered } from '../../dsp/fir';
import { allocate, clear, set } from '../../dsp/memory';
import { History } from './history';

/** The frames on either side that a sample between frames is made from. */
export const REACH = 8;
const TAPS = 2 * REACH + 1;
/** The most that `read` gives at once. */
const MAX_FRAMES = 1040;

const around = allocate((MAX_FRAMES + TAPS + 16) * 4);

/** Reads a history between its frames, by Lagrange interpolation: within −60 dB up to 12 kHz. */
export class Fraction {
  /** How much later the signal comes, in frames: about ±0.5 at most. */
  value: f32 = 0;
  private taps: usize = allocate(TAPS * 4);

  tune(value: f32): void {
    this.value = value;
    let product: f64 = 1;
    for (let k = 1; k <= REACH; k++) product *= 1 - <f64>(value * value) / (k * k);
    set(this.taps, REACH, <f32>product);
    for (let k = 1; k <= REACH; k++) {
      product *= -(<f64>(REACH + 1 - k)) / (REACH + k);
      set(this.taps, REACH + k, <f32>((product * value) / (value - <f32>k)));
      set(this.taps, REACH - k, <f32>((product * value) / (value + <f32>k)));
    }
  }

  /** `to` needs room for a multiple of 16 frames. */
  read(history: History, time: i32, to: usize, frames: i32): void {
    if (this.value == 0) return history.read(time, to, frames);
    history.read(time - REACH, around, frames + 2 * REACH);
    clear(to, (frames + 15) & ~15);
    addFiltered(to, around + 2 * REACH * 4, this.taps, TAPS, frames);
  }
}
