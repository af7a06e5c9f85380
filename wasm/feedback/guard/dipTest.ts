// Tells a howl from a loud held note, which look alike. A howl is our own output coming back, so it
// gets softer when the output does, and a note from outside does not. The test turns the output down
// briefly (a dip) several times, and checks that the input falls one round trip after each dip.

import { fromDb, hops, Levels, MOMENT } from './levels';

export enum Finding {
  None,
  /** The input has followed one more dip. The test goes on until it is stopped. */
  Followed,
  /** The input does not follow the dips, so it is no howl. */
  Innocent,
}

/** The input's own fluctuation is added to a dip's depth, so that the dip stands out from it. */
const LEAST_DEPTH_DB = 6.0;
const MOST_DEPTH_DB = 18.0;
/** At full scale a converter or an amplifier may clip hard, and a shallower dip would not show. */
const CLIPPED_DEPTH_DB = 42.0;
/** Between dips the output stays down too: by this share of a howl's excess gain, and at most so far. */
const PAUSE_SHARE = 0.6;
const PAUSE_DB = 9.0;
/** The share of a dip's depth by which the input must move. */
const ANSWER = 0.45;
const LONGEST_ROUND_TRIP = hops(0.35);
const CLIPPED_SLACK = hops(0.12);
const REFERENCE = hops(0.1);

export class DipTest {
  running: bool = false;
  /** Tests so far, and dips that the input has followed in this one. */
  count: i32 = 0;
  followed: i32 = 0;
  private dipping: bool = false;
  private atFullScale: bool = false;
  private depth: f64 = 0;
  private pauseDepth: f64 = 0;
  private answer: f64 = 0;
  private age: i32 = 0;
  private roundTrip: i32 = 0;
  /** The level that a fall or a rise is measured from. */
  private reference: f64 = 0;
  /** No dip can take the input under this level, but the end of a sound can. */
  private floor: f64 = 0;

  constructor(private input: Levels) {}

  /** What the output is multiplied by. */
  get gain(): f32 {
    return this.running ? fromDb(this.dipping ? -this.depth : -this.pauseDepth) : 1;
  }

  /** `excess` is the least gain in dB by which the loop is unstable, if it is. */
  start(atFullScale: bool, excess: f64): void {
    const depth = min(LEAST_DEPTH_DB + this.input.range(2 * REFERENCE), MOST_DEPTH_DB);
    this.pauseDepth = min(PAUSE_DB, PAUSE_SHARE * excess);
    this.atFullScale = atFullScale;
    this.depth = atFullScale ? CLIPPED_DEPTH_DB : depth;
    this.answer = ANSWER * depth;
    this.running = true;
    this.count++;
    this.followed = 0;
    this.dipping = false;
    this.turn(this.input.mean(REFERENCE));
    this.floor = this.reference - 3 * this.depth;
  }

  /** Call once a hop. */
  proceed(): Finding {
    this.age++;
    const level = this.input.mean(MOMENT);
    const finding = this.dipping ? this.dip(level) : this.pause(level);
    if (finding == Finding.Innocent) this.running = false;
    return finding;
  }

  private turn(reference: f64): void {
    this.dipping = !this.dipping;
    this.reference = reference;
    this.age = 0;
  }

  private dip(level: f64): Finding {
    const first = this.followed == 0;
    // What clips hides the start of a fall, for a time that depends on how hard it clips.
    const slack = this.atFullScale ? CLIPPED_SLACK : 2 + this.roundTrip / 4;
    // A howl goes on growing until the dip has made the round trip.
    const recent = this.input.mean(first ? REFERENCE : min(MOMENT + this.age, REFERENCE));
    this.reference = max(this.reference, recent);
    if (level > this.reference - this.answer) {
      const late = this.age > (first ? LONGEST_ROUND_TRIP : this.roundTrip + slack);
      return late ? Finding.Innocent : Finding.None;
    }
    if (first) this.roundTrip = this.age;
    else if (this.age < this.roundTrip - slack) return Finding.Innocent;
    this.followed++;
    this.turn(level);
    return Finding.Followed;
  }

  /** A howl comes back after a dip, or at least stops falling, as a fading note would not. */
  private pause(level: f64): Finding {
    const settled = this.roundTrip + MOMENT;
    if (this.age <= settled) this.reference = min(this.reference, level);
    const change = (level - this.reference) / this.answer;
    if (change < -0.5 || level < this.floor) return Finding.Innocent;
    if (this.age >= (change > 1 ? settled : 2 * settled)) this.turn(level);
    return Finding.None;
  }
}
