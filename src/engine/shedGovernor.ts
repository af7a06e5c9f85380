// From measured load to the work that the engine may do. It learns what this machine takes for one
// unit of work, so the budget is known before the load arrives and the engine can keep to it at once.

import { clamp } from '../dsp/math';

/** A few dozen milliseconds of the audio thread. */
interface LoadReading {
  /** The share of `looks` that found it busy. */
  load: number;
  looks: number;
  /** The mean of `Meter.Work`. */
  work: number;
  seconds: number;
}

/** The share of a core that a unit of work takes on a typical machine. */
const TYPICAL_COST = 2e-4;
/** Work that typically takes this share of the ceiling is never shed: it cannot be the trouble. */
const HARMLESS = 0.05;
/** How far the two estimates are expected to wander in a second. */
const DRIFT = { base: 0.01, cost: 0.03 };
/** Readings this many standard deviations off mean that the machine has changed. */
const SURPRISE = { once: 4, twice: 2.5 };
/** The budget falls at once. It rises only after this long with this much to spare, and slowly. */
const RISE = { afterSeconds: 1, spare: 1.2, perSecond: 1.5 };

export class ShedGovernor {
  /** A Kalman filter's estimates in load = base + cost·work·TYPICAL_COST, and their covariance. */
  private base = 0.05;
  private cost = 1;
  private variance = { base: 0.1 ** 2, cost: 0.7 ** 2, both: 0 };
  private lastDeviations = 0;
  private allowed = Infinity;
  private spareSeconds = 0;
  private ceiling = 1;

  /** For `Setting.WorkBudget`. */
  get budget(): number {
    return this.ceiling < 1 ? Math.ceil(this.allowed) : 0;
  }

  /** Whether this much work could ever be shed, so that it is worth watching closely. */
  isAtStake(work: number): boolean {
    return this.ceiling < 1 && work >= this.harmless / 2;
  }

  /** The load to stay under. At 1, nothing is shed. */
  setCeiling(ceiling: number): void {
    if (ceiling === this.ceiling) return;
    this.ceiling = ceiling;
    this.allowed = this.affordable;
  }

  read(reading: LoadReading): void {
    this.learn(reading);
    const { affordable } = this;
    // Once it rises, it goes on until little is left to spare.
    const spare = this.spareSeconds > RISE.afterSeconds ? Math.sqrt(RISE.spare) : RISE.spare;
    const roomy = affordable > this.allowed * spare;
    this.spareSeconds = roomy ? this.spareSeconds + reading.seconds : 0;
    if (this.spareSeconds > RISE.afterSeconds) this.allowed *= RISE.perSecond ** reading.seconds;
    this.allowed = Math.min(this.allowed, affordable);
  }

  private get harmless(): number {
    return (HARMLESS * this.ceiling) / TYPICAL_COST;
  }

  private get affordable(): number {
    return Math.max((this.ceiling - this.base) / (this.cost * TYPICAL_COST), this.harmless);
  }

  private learn({ load, looks, work, seconds }: LoadReading): void {
    const { variance } = this;
    const x = work * TYPICAL_COST;
    const expected = this.base + this.cost * x;
    // A thread cannot be more than always busy, so that tells nothing new of a higher estimate.
    if (load >= 1 && expected >= 1) return;
    const error = load - expected;
    const share = clamp(expected, 0.1, 0.9);
    const noise = (share * (1 - share)) / looks;
    const spread = () => variance.base + 2 * x * variance.both + x * x * variance.cost + noise;

    variance.base += DRIFT.base ** 2 * seconds;
    variance.cost += (DRIFT.cost * this.cost) ** 2 * seconds;
    const deviations = error / Math.sqrt(spread());
    const repeated = deviations * this.lastDeviations > SURPRISE.twice ** 2;
    this.lastDeviations = deviations;
    if (repeated || Math.abs(deviations) > SURPRISE.once) {
      // A machine that slows down does so for both parts alike.
      variance.base += (0.5 * this.base + 0.01) ** 2;
      variance.cost += (0.5 * this.cost) ** 2;
    }
    const total = spread();
    const ofBase = variance.base + x * variance.both;
    const ofCost = variance.both + x * variance.cost;
    this.base = clamp(this.base + (ofBase / total) * error, 0, 1);
    this.cost = clamp(this.cost + (ofCost / total) * error, 0.1, 100);
    variance.base -= ofBase ** 2 / total;
    variance.both -= (ofBase * ofCost) / total;
    variance.cost -= ofCost ** 2 / total;
  }
}
