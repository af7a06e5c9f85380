import { NotchBank } from '../notchBank';

const MAX_TRAPS = 12;
/** A trap is wide enough that the howl cannot escape by moving to its flank. */
const RELATIVE_WIDTH = 0.06;
const LEAST_WIDTH_HZ = 40.0;
const TRAP_GAIN: f32 = 0.05;

/** The guard's notches, from the oldest to the newest. */
export class Traps {
  count: i32 = 0;
  bank: NotchBank;
  private oldest: i32 = 0;

  constructor(private sampleRate: f64) {
    this.bank = new NotchBank(MAX_TRAPS, sampleRate);
  }

  /** A second notch in the same place deepens the first. */
  set(frequency: f64): void {
    if (this.count == MAX_TRAPS) this.releaseOldest();
    const radiansPerHz = Math.PI / this.sampleRate;
    const pitch = 2 * Math.sin(radiansPerHz * frequency);
    const width = Math.tan(radiansPerHz * max(RELATIVE_WIDTH * frequency, LEAST_WIDTH_HZ));
    this.bank.aim((this.oldest + this.count++) % MAX_TRAPS, <f32>pitch, <f32>width, TRAP_GAIN);
  }

  releaseOldest(): void {
    this.bank.remove(this.oldest);
    this.oldest = (this.oldest + 1) % MAX_TRAPS;
    this.count--;
  }
}
