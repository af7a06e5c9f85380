// Turns reported positions, which come slowly and unevenly, into a smooth one for every frame.

import { lagShare } from '../../dsp/glide';

const CAPACITY = 256;
/** Each of two poles. They round the corners between reports, which the damper would make audible. */
const SMOOTHING_SECONDS = 0.0025;
/** The path is played this much later than need be, so that a late report leaves no gap. */
const RESERVE_SECONDS = 0.008;
/** A reserve that was never touched in this time is too large, and is worked off. */
const REVIEW_SECONDS = 0.2;
/** After a stall, all that is waiting is played within about this time. */
const LONGEST_BACKLOG_SECONDS = 0.1;
/** Reports that are closer than this came in one bundle, and only the last counts. */
const SHORTEST_SECONDS = 0.0004;

class Axis {
  position: f64 = 0;
  /** The point on the straight lines between reports, and the last report that was no jitter. */
  private line: f64 = 0;
  private accepted: f64 = 0;
  private halfSmoothed: f64 = 0;
  private goals: StaticArray<f64> = new StaticArray<f64>(CAPACITY);

  start(at: f64): void {
    this.position = this.halfSmoothed = this.line = this.accepted = at;
  }

  movesTo(at: f64, jitter: f64): bool {
    return abs(at - this.accepted) > jitter;
  }

  /** Unlike the paper's truncation, a dead band has no step for a resting hand to flicker across. */
  report(slot: i32, at: f64, jitter: f64): void {
    if (this.movesTo(at, jitter)) this.accepted = at;
    this.goals[slot] = this.accepted;
  }

  approach(slot: i32, share: f64): void {
    this.line += (this.goals[slot] - this.line) * share;
  }

  smooth(share: f64): void {
    this.halfSmoothed += (this.line - this.halfSmoothed) * share;
    this.position += (this.halfSmoothed - this.position) * share;
    if (abs(this.line - this.position) + abs(this.line - this.halfSmoothed) < 1e-12)
      this.position = this.halfSmoothed = this.line;
  }
}

/** Plays the reports at the pace of their time stamps, whenever they arrive. Times are in frames. */
export class Path {
  x: Axis = new Axis();
  y: Axis = new Axis();
  private durations: StaticArray<f64> = new StaticArray<f64>(CAPACITY);
  private first: i32 = 0;
  private count: i32 = 0;
  private backlog: f64 = 0;
  private wait: f64 = 0;
  private pace: f64 = 1;
  private leastBacklog: f64 = 0;
  private untilReview: f64 = 0;
  private smoothing: f64;

  constructor(private sampleRate: f64) {
    this.smoothing = lagShare(SMOOTHING_SECONDS, sampleRate);
  }

  start(x: f64, y: f64): void {
    this.x.start(x);
    this.y.start(y);
    this.count = 0;
    this.backlog = this.leastBacklog = this.untilReview = 0;
  }

  report(x: f64, y: f64, seconds: f64, jitter: f64): void {
    if (this.count == 0) {
      // Playing a rest would only hold up the movement after it.
      if (!this.x.movesTo(x, jitter) && !this.y.movesTo(y, jitter)) return;
      this.wait = min(seconds, RESERVE_SECONDS) * this.sampleRate;
      this.backlog = 0;
      this.pace = 1;
    }
    const merged = this.count == CAPACITY || (this.count > 0 && seconds < SHORTEST_SECONDS);
    if (!merged) this.durations[(this.first + this.count++) % CAPACITY] = 0;
    const slot = (this.first + this.count - 1) % CAPACITY;
    this.x.report(slot, x, jitter);
    this.y.report(slot, y, jitter);
    this.durations[slot] += seconds * this.sampleRate;
    this.backlog += seconds * this.sampleRate;
  }

  step(): void {
    if (this.wait > 0) this.wait--;
    else this.advance(max(this.pace, this.backlog / (LONGEST_BACKLOG_SECONDS * this.sampleRate)));
    this.x.smooth(this.smoothing);
    this.y.smooth(this.smoothing);
    this.review();
  }

  private advance(frames: f64): void {
    while (frames > 0 && this.count > 0) {
      const slot = this.first;
      const left = this.durations[slot];
      const used = min(frames, left);
      const share = used < left ? used / left : 1;
      this.x.approach(slot, share);
      this.y.approach(slot, share);
      this.durations[slot] = left - used;
      this.backlog -= used;
      frames -= used;
      if (used < left) return;
      this.first = (slot + 1) % CAPACITY;
      this.count--;
    }
  }

  private review(): void {
    this.leastBacklog = min(this.leastBacklog, this.backlog);
    if (--this.untilReview > 0) return;
    const excess = this.leastBacklog / this.sampleRate - RESERVE_SECONDS;
    this.pace = 1 + max(excess, 0) / (2 * REVIEW_SECONDS);
    this.untilReview = REVIEW_SECONDS * this.sampleRate;
    this.leastBacklog = Infinity;
  }
}
