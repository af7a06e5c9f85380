// One input stream's round trip: what is known about it, and when the stream may be heard.

import { Lock, MIN_DELAY } from '../../protocol/engine';
import { Background } from './background';
import { Fraction } from './fraction';
import { Gauge } from './gauge';
import { HISTORY_FRAMES } from './history';
import { Match, WINDOW } from './match';

/** Subtraction at a wrong delay doubles the power. */
const HARMFUL: f32 = 1.5;
const WATCH_SECONDS = 0.005;
/** A wrong delay can leave four times the predicted power. This much more comes from outside the loop. */
const FROM_OUTSIDE: f32 = 8;
/** A stream that shows no feedback is muted no longer than this, so that the first visitor is heard. */
const MUTE_SECONDS = 0.45;
/** The pilot noise plays no longer than this. A stream that does show feedback stays muted meanwhile. */
const SEARCH_SECONDS = 1.2;
/** A delay is believed if it leaves less than this share of the input, and of what any other leaves. */
const CONVINCING: f32 = 0.5;
/** A delay that works is given up only for one that leaves less than this share of its residue. */
const FAR_BETTER: f32 = 0.25;
/** With less than this share of what any other delay leaves, one window is proof enough. */
const CERTAIN: f32 = 0.1;
/** Pilot noise that explains this share of the input is believed if two windows agree. */
const FAINT: f32 = 0.04;
/** The next best delay must then explain less, by this share. */
const DISTINCT: f32 = 0.15;
/** A delay is moved by less than `SLIGHT` frames if that leaves these shares of the input and of its residue. */
const SLIGHT = 0.25;
const CLEAN: f32 = 0.01;
const FINER: f32 = 0.8;
/** A residue that has grown by this factor is the start of a howl. */
const GROWTH: f32 = 4;

export class Stream {
  lock: Lock = Lock.Off;
  /** To the nearest frame, and the rest. */
  delay: i32 = MIN_DELAY;
  fraction: Fraction = new Fraction();
  gauge: Gauge;
  /** What the stream's channels are multiplied by. */
  gain: f32 = 1;
  /** Whether nothing speaks against the delay. Then it is used even while no feedback can be heard. */
  private presumed: bool = false;
  private searched: f64 = 0;
  /** The least that the delay has left since it began to fail. */
  private leastFailure: f32 = f32.MAX_VALUE;
  private feedbackSeen: bool = false;
  /** A delay that was plausible but is not yet believed, or 0, and since when. */
  private hint: f64 = 0;
  private hintTime: i32 = 0;
  private recentInput: f32 = 0;
  private recentPredicted: f32 = 0;
  private recentLeft: f32 = 0;
  /** The power of the last sound that came from outside the loop. It falls as that sound does. */
  private outside: f32 = 0;
  private background: Background = new Background();

  constructor(sampleRate: f64) {
    this.gauge = new Gauge(sampleRate);
  }

  get exactDelay(): f64 {
    return <f64>this.delay + this.fraction.value;
  }

  set exactDelay(frames: f64) {
    this.delay = <i32>Math.round(frames);
    this.fraction.tune(<f32>(frames - this.delay));
  }

  get subtracts(): bool {
    return this.lock != Lock.Unheard || this.presumed;
  }

  get needsPilot(): bool {
    return (
      (this.lock == Lock.Searching || this.lock == Lock.Unheard) && this.searched < SEARCH_SECONDS
    );
  }

  get isInDoubt(): bool {
    return this.needsPilot || (this.lock == Lock.Locked && this.hint != 0);
  }

  restart(lock: Lock): void {
    this.enter(lock);
    this.presumed = true;
    this.gain = lock == Lock.Searching ? 0 : 1;
  }

  /** Takes the energies of a block, and mutes the stream as soon as subtracting does harm. */
  watch(input: f32, predicted: f32, left: f32, seconds: f64): void {
    const keep = <f32>max(1 - seconds / WATCH_SECONDS, 0);
    this.recentInput = this.recentInput * keep + input + 1e-20;
    this.recentPredicted = this.recentPredicted * keep + predicted + 1e-20;
    this.recentLeft = this.recentLeft * keep + left + 1e-20;
    const harmed = this.isHarmed(seconds);
    if (this.lock == Lock.Locked) {
      if (harmed) this.enter(Lock.Searching);
      return;
    }
    if (harmed) this.presumed = false;
    this.searched += seconds;
    if (this.searched > (this.feedbackSeen ? SEARCH_SECONDS : MUTE_SECONDS))
      this.lock = Lock.Unheard;
  }

  /** A ringing plate repeats itself, so a good match is not enough: it must be the only one. */
  consider(match: Match): void {
    const clear = match.best < CONVINCING * match.input;
    const alone = match.best < CONVINCING * match.runnerUp;
    if (this.lock == Lock.Locked) return this.reconsider(match, clear, alone);
    if (match.current > HARMFUL * match.input) this.presumed = false;
    const explained = match.input - match.best;
    const faint =
      explained > FAINT * match.input && match.runnerUp - match.best > DISTINCT * explained;
    if ((clear && alone) || this.isRepeated(match, faint && this.needsPilot)) this.lockOn(match);
    else if (!clear) return;
    else if (this.presumed && match.current < HARMFUL * match.best) this.enter(Lock.Locked);
    // There is feedback, but only the pilot noise can tell at which of the delays.
    else if (this.lock == Lock.Unheard) this.enter(Lock.Searching);
    // The search is about to run out, and the best guess is better than none.
    else if (this.searched > 0.8 * SEARCH_SECONDS) this.lockOn(match);
    else this.feedbackSeen = true;
  }

  /** A wrong delay can cancel a tone from outside along with the feedback, so one match seldom proves it. */
  private reconsider(match: Match, clear: bool, alone: bool): void {
    const better = clear && match.best < FAR_BETTER * match.current;
    const failing = better && match.current > CONVINCING * match.input;
    this.leastFailure = failing ? min(this.leastFailure, match.current) : f32.MAX_VALUE;
    const certain = better && match.best < CERTAIN * min(match.runnerUp, match.current);
    if (certain || this.isRepeated(match, better && alone)) this.lockOn(match);
    // What is left grows, as a howl does, and only the pilot noise can tell the delay.
    else if (match.current > GROWTH * this.leastFailure) this.enter(Lock.Searching);
    else if (this.refines(match)) this.exactDelay = match.delay;
  }

  /** The pilot noise is faint, so a loud plate tells the last hundredths of a frame better. */
  private refines(match: Match): bool {
    const change = abs(match.delay - this.exactDelay);
    const better = match.best < CLEAN * match.input && match.best < FINER * match.current;
    return better && change > 3 * match.doubt && change < SLIGHT;
  }

  private enter(lock: Lock): void {
    this.leastFailure = f32.MAX_VALUE;
    this.lock = lock;
    this.searched = this.hint = 0;
    this.presumed = this.feedbackSeen = false;
    this.recentInput = this.recentPredicted = this.recentLeft = 0;
    if (lock == Lock.Locked) this.gauge.restart();
    else this.gauge.forgetReading();
  }

  /** Noise must not move a delay that was right, nor make a whole one fractional. */
  private lockOn(match: Match): void {
    const whole = Math.round(match.delay);
    if (abs(match.delay - this.exactDelay) > 3 * match.doubt) {
      this.exactDelay = abs(match.delay - whole) > 3 * match.doubt ? match.delay : whole;
    }
    this.enter(Lock.Locked);
  }

  /** Whether an earlier window that does not overlap this one found the same delay plausible. */
  private isRepeated(match: Match, plausible: bool): bool {
    if (plausible && abs(match.delay - this.hint) < 1) {
      return ((match.time - this.hintTime) & (HISTORY_FRAMES - 1)) >= WINDOW;
    }
    this.hint = plausible ? match.delay : 0;
    this.hintTime = match.time;
    return false;
  }

  /**
   * Feedback can cancel part of a tone from outside, such as hum or the table's own ring. Then a right
   * subtraction raises the power too, but leaves no more than that tone.
   */
  private isHarmed(seconds: f64): bool {
    const left = this.recentLeft;
    const raised = left > HARMFUL * this.recentInput;
    const fromOutside = left > FROM_OUTSIDE * this.recentPredicted;
    this.background.follow(left, fromOutside, seconds);
    if (left < this.outside)
      this.outside += (left - this.outside) * <f32>min(seconds / WATCH_SECONDS, 1);
    else if (!raised && fromOutside) this.outside = left;
    return raised && left > 2 * max(this.outside, this.background.power);
  }
}
