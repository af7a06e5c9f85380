// Compares a stream's input with its predicted feedback at one delay, and finds that delay between frames.

import { addScaled, allocate, dot, energy } from '../../dsp/memory';
import { Fraction } from './fraction';
import { Paths } from './paths';

/** Frames of input that are compared. */
export const WINDOW = 1024;
/** The frames that `emphasise` needs beyond those it gives. */
export const EMPHASIS = 4;
/** Emphasised noise has about this many independent values in a window. */
const FREEDOM: f32 = 300;
/** The step in delay over which the slope is taken. */
const NUDGE: f32 = 1.0 / 64;

const heard = allocate((WINDOW + 16) * 4);
const predicted = allocate((WINDOW + 16) * 4);
const nudged = allocate((WINDOW + 16) * 4);
const fraction = new Fraction();

/**
 * A broad band-pass round 8 kHz. Below it, hum or the loudest mode would decide alone. Above it, a table
 * returns little but noise, and half a frame of delay spoils the match. `to` may be `from`.
 */
export function emphasise(to: usize, from: usize, frames: i32): void {
  for (const end = to + frames * 4; to < end; to += 16, from += 16) {
    const inner = f32x4.sub(v128.load(from, 12), v128.load(from, 4));
    const outer = f32x4.sub(v128.load(from, 16), v128.load(from));
    v128.store(to, f32x4.add(outer, f32x4.add(inner, inner)));
  }
}

/** The power that is left after subtracting at different delays, in the window before `time`. */
export class Match {
  time: i32 = 0;
  /** With nothing subtracted. */
  input: f32 = 0;
  /** At the stream's own delay. */
  current: f32 = 0;
  /** At `delay`, the best one. */
  best: f32 = 0;
  delay: f64 = 0;
  /** In the best valley but that of `delay`. */
  runnerUp: f32 = 0;
  /** The standard error of `delay`. */
  doubt: f32 = 0;
  /** From `delay` to where the slope says that the valley's bottom is. */
  step: f32 = 0;

  constructor(private paths: Paths) {}

  /** Sets `best`, `doubt` and `step` for a delay: one step of Gauss and Newton. */
  evaluate(stream: i32, delay: f64): void {
    const whole = <i32>Math.round(delay);
    const start = this.time - WINDOW - EMPHASIS;
    let left: f32 = 0,
      pull: f32 = 0,
      slope: f32 = 1e-30;
    for (let c = 2 * stream; c < 2 * stream + 2; c++) {
      const pickup = this.paths.pickups[c];
      if (pickup.pathCount == 0) continue;
      pickup.captured.read(start, heard, WINDOW + EMPHASIS);
      for (let i = 0; i < 2; i++) {
        fraction.tune(<f32>(delay - whole) + <f32>i * NUDGE);
        fraction.read(pickup.predicted, start - whole, i ? nudged : predicted, WINDOW + EMPHASIS);
      }
      addScaled(heard, predicted, -1, WINDOW + EMPHASIS);
      addScaled(nudged, predicted, -1, WINDOW + EMPHASIS);
      emphasise(heard, heard, WINDOW);
      emphasise(nudged, nudged, WINDOW);
      left += energy(heard, WINDOW);
      pull += dot(heard, nudged, WINDOW);
      slope += energy(nudged, WINDOW);
    }
    this.delay = delay;
    this.best = left;
    this.doubt = NUDGE * sqrt(left / (FREEDOM * slope));
    this.step = min(max((NUDGE * pull) / slope, -1), 1);
  }
}
