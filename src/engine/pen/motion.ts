// Speed, direction and turning rate from a pen's reports (section 2.1.1). They are taken from the
// path over a fixed time, not from the last two reports, so the device's rate does not matter.

import { clamp, lerp, TAU } from '../../dsp/math';

/** In metres and seconds. */
interface PathPoint {
  x: number;
  y: number;
  time: number;
}

export interface Motion {
  /** In m/s. */
  speed: number;
  /** In radians, anticlockwise from the x axis. */
  direction: number;
  /** In rad/s. */
  turning: number;
}

/** Two reports at 60 Hz, and still short against a stroke of quick hatching. */
const WINDOW_SECONDS = 0.036;
const FIT_POINTS = 9;
/** The tip trails the reports by this, in metres, so that a flickering pixel does not move it. */
const SLACK = 0.6e-3;
/** A longer gap between reports was a rest, and not slow movement. */
const LONGEST_GAP = 0.12;
const USUAL_GAP = 1 / 60;
/** Covers a late report, or a frame that the page has missed. */
const SHORTEST_HOLD = 0.05;
/** In m/s. Below this, the direction is mostly rounding. */
const STEADY_SPEED = 0.03;

export class PenPath {
  private readonly points: PathPoint[];
  private gap = USUAL_GAP;

  constructor(start: PathPoint) {
    this.points = [start];
  }

  private get tip(): PathPoint {
    return this.points[this.points.length - 1];
  }

  /** How long the pen may be taken to go on, if no report follows. */
  get holdSeconds(): number {
    return clamp(2 * this.gap, SHORTEST_HOLD, LONGEST_GAP);
  }

  /** Returns false for a report that is no newer than the last. */
  add({ x, y, time }: PathPoint): boolean {
    const { tip, points } = this;
    const gap = time - tip.time;
    if (!(gap > 0)) return false;
    if (gap > LONGEST_GAP) points.push({ ...tip, time: time - USUAL_GAP });
    else this.gap = lerp(this.gap, gap, 0.5);
    const pull = Math.max(1 - SLACK / Math.hypot(x - tip.x, y - tip.y), 0);
    points.push({ x: lerp(tip.x, x, pull), y: lerp(tip.y, y, pull), time });
    while (points[1].time < time - 2 * WINDOW_SECONDS) points.shift();
    return true;
  }

  motion(): Motion {
    const now = this.velocity(this.tip.time);
    const before = this.velocity(this.tip.time - WINDOW_SECONDS);
    const turn = now.direction - before.direction;
    const trust = Math.min(now.speed, before.speed, STEADY_SPEED) / STEADY_SPEED;
    const turning = (trust * (turn - TAU * Math.round(turn / TAU))) / WINDOW_SECONDS;
    // The fit tells of the middle of its window. The pen has turned further since.
    return { ...now, direction: now.direction + (turning * WINDOW_SECONDS) / 2, turning };
  }

  /** The least-squares line through the path in the window that ends at `end`. */
  private velocity(end: number) {
    let [vx, vy, norm] = [0, 0, 0];
    for (let i = 0; i < FIT_POINTS; i++) {
      const offset = WINDOW_SECONDS * (i / (FIT_POINTS - 1) - 0.5);
      const { x, y } = this.at(end - WINDOW_SECONDS / 2 + offset);
      vx += offset * (x - this.tip.x);
      vy += offset * (y - this.tip.y);
      norm += offset * offset;
    }
    return { speed: Math.hypot(vx, vy) / norm, direction: Math.atan2(vy, vx) };
  }

  private at(time: number) {
    const next = this.points.findIndex((point) => point.time > time);
    if (next <= 0) return next === 0 ? this.points[0] : this.tip;
    const [a, b] = [this.points[next - 1], this.points[next]];
    const share = (time - a.time) / (b.time - a.time);
    return { x: lerp(a.x, b.x, share), y: lerp(a.y, b.y, share) };
  }
}
