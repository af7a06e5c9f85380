// One input stream's round trip: what is known about it, and when the stream may be heard.

import { Lock, MIN_DELAY } from '../../protocol/engine';

/** Subtraction at a wrong delay doubles the power. Taps and scratches never raise it. */
const HARMFUL: f32 = 1.5;
const WATCH_SECONDS = 0.005;
/** Long enough for the pilot noise to reach its full level and come back. */
const SEARCH_SECONDS = 1.5;
const METER_SECONDS = 0.04;
/** A delay is believed if it leaves less than this share of the input, and of what any other leaves. */
const CONVINCING: f32 = 0.5;
/** A delay that works is given up only for one that leaves less than this share of its residue. */
const FAR_BETTER: f32 = 0.25;

/** The power that is left after subtracting at different delays. */
export class Match {
  delay: i32 = 0;
  best: f32 = 0;
  /** At the best delay that is not next to `delay`. */
  runnerUp: f32 = 0;
  current: f32 = 0;
  /** With nothing subtracted. */
  input: f32 = 0;
}

export class Stream {
  lock: Lock = Lock.Off;
  delay: i32 = MIN_DELAY;
  /** The share of the power that subtraction left, when there was last feedback to subtract. */
  residual: f32 = 1;
  /** What the stream's channels are multiplied by. */
  gain: f32 = 1;
  private searched: f64 = 0;
  private recentInput: f32 = 0;
  private recentLeft: f32 = 0;
  private meterSeconds: f64 = 0;
  private meterInput: f32 = 0;
  private meterPredicted: f32 = 0;
  private meterLeft: f32 = 0;

  enter(lock: Lock): void {
    this.lock = lock;
    this.searched = 0;
    this.recentInput = this.recentLeft = 0;
    if (lock != Lock.Locked) this.residual = 1;
  }

  /** Takes the energies of a block, and mutes the stream as soon as subtracting does harm. */
  watch(input: f32, left: f32, seconds: f64): void {
    const keep = <f32>max(1 - seconds / WATCH_SECONDS, 0);
    this.recentInput = this.recentInput * keep + input + 1e-20;
    this.recentLeft = this.recentLeft * keep + left + 1e-20;
    if (this.lock == Lock.Locked && this.recentLeft > HARMFUL * this.recentInput) {
      this.enter(Lock.Searching);
    } else if (this.lock == Lock.Searching && (this.searched += seconds) > SEARCH_SECONDS) {
      this.enter(Lock.Unheard);
    }
  }

  measure(input: f32, predicted: f32, left: f32, seconds: f64): void {
    this.meterInput += input;
    this.meterPredicted += predicted;
    this.meterLeft += left;
    if ((this.meterSeconds += seconds) < METER_SECONDS) return;
    // While taps or noise outweigh the feedback, the ratio says nothing about the subtraction.
    if (this.lock == Lock.Locked && this.meterPredicted > 0.5 * this.meterInput) {
      this.residual = min(this.meterLeft / this.meterInput, 4);
    }
    this.meterSeconds = this.meterInput = this.meterPredicted = this.meterLeft = 0;
  }

  /** A ringing plate repeats itself, so a good match is not enough: it must be the only one. */
  consider(match: Match): void {
    if (!(match.best < CONVINCING * match.input)) return;
    const locked = this.lock == Lock.Locked;
    if (locked && match.best > FAR_BETTER * match.current) return;
    if (match.best < CONVINCING * match.runnerUp) {
      this.delay = match.delay;
      this.enter(Lock.Locked);
    } else if (this.lock == Lock.Unheard || (locked && match.current > CONVINCING * match.input)) {
      // There is feedback, but only the pilot noise can tell at which of the delays.
      this.enter(Lock.Searching);
    }
  }
}
