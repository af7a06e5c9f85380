import { allocate, bounded, get, set } from '../../dsp/memory';

const LENGTH = 2048;
/** The side taps of a symmetric low-pass. It damps high resonances and detunes none. */
const SIDE: f32 = 0.05;

/** The pen's body: a comb filter, whose round trip of 2X/c puts its peaks at those of Eq. 2. */
export class Tube {
  private line: usize = allocate(LENGTH * 4);
  private at: i32 = 0;
  private delay: i32 = 2;
  private fraction: f32 = 0;
  private reflection: f32 = 0;
  /** Keeps noise about equally loud, however long the tube rings. */
  private inputGain: f32 = 1;

  tune(roundTrip: f32, reflection: f32): void {
    const delay = bounded(roundTrip, 2, <f32>(LENGTH - 4));
    this.delay = <i32>delay;
    this.fraction = delay - <f32>this.delay;
    this.reflection = bounded(reflection, 0, 0.95);
    this.inputGain = Mathf.sqrt(1 - 0.8 * this.reflection * this.reflection);
  }

  next(x: f32): f32 {
    const delay = this.delay;
    const sides = this.echo(delay - 1) + this.echo(delay + 1);
    const back: f32 = (1 - 2 * SIDE) * this.echo(delay) + SIDE * sides;
    const sum = this.inputGain * x + this.reflection * back;
    const y = abs(sum) > 1e-9 ? sum : 0;
    set(this.line, this.at, y);
    this.at = (this.at + 1) & (LENGTH - 1);
    return y;
  }

  private echo(delay: i32): f32 {
    const near = get(this.line, (this.at - delay) & (LENGTH - 1));
    return near + this.fraction * (get(this.line, (this.at - delay - 1) & (LENGTH - 1)) - near);
  }
}
