import { allocate, get, set } from '../../dsp/memory';

/** A delay of whole frames. */
export class Delay {
  private line: usize;
  private position: i32 = 0;

  constructor(private length: i32) {
    this.line = allocate(length * 4);
  }

  /** Takes one frame, and gives the one from `frames` before. */
  pass(value: f64, frames: i32): f32 {
    const position = this.position;
    set(this.line, position, <f32>value);
    this.position = position + 1 < this.length ? position + 1 : 0;
    return get(this.line, position - frames + (position < frames ? this.length : 0));
  }
}
