import { allocate, channel, energy, get, set } from '../../dsp/memory';

/** The guard thinks in hops of about this length, whatever the host's blocks are. */
export const HOP_SECONDS = 0.01;
/** Long enough to smooth the ripple of a low tone. */
export const MOMENT = 4;
const HISTORY = 512;

export function hops(seconds: f64): i32 {
  return <i32>Math.round(seconds / HOP_SECONDS);
}

export function toDb(gain: f64): f64 {
  return 20 * Math.log10(gain);
}

export function fromDb(db: f64): f32 {
  return <f32>Math.pow(10, db / 20);
}

/** The power of a bus, hop by hop, over the last five seconds. Levels are in dB. */
export class Levels {
  private powers: usize = allocate(HISTORY * 4);
  private newest: i32 = 0;
  private energy: f32 = 0;

  add(bus: usize, lanes: i32, frames: i32): void {
    for (let lane = 0; lane < lanes; lane++) this.energy += energy(channel(bus, lane), frames);
  }

  endHop(frames: i32): void {
    this.newest = (this.newest + 1) % HISTORY;
    set(this.powers, this.newest, this.energy / <f32>frames);
    this.energy = 0;
  }

  /** Over `length` hops, the last of which ended `age` hops ago. */
  mean(length: i32, age: i32 = 0): f64 {
    let sum = 1e-20;
    for (let i = 0; i < length; i++)
      sum += get(this.powers, (this.newest - age - i) & (HISTORY - 1));
    return 10 * Math.log10(sum / length);
  }

  /** From the softest to the loudest moment of the last `length` hops. */
  range(length: i32): f64 {
    let lowest = Infinity;
    let highest = -Infinity;
    for (let age = 0; age + MOMENT <= length; age++) {
      const level = this.mean(MOMENT, age);
      lowest = min(lowest, level);
      highest = max(highest, level);
    }
    return highest - lowest;
  }

  /** The deepest fall within the last `length` hops. */
  fall(length: i32): f64 {
    let highest = -Infinity;
    let deepest = 0.0;
    for (let age = length - 2; age >= 0; age--) {
      const level = this.mean(2, age);
      highest = max(highest, level);
      deepest = max(deepest, highest - level);
    }
    return deepest;
  }

  /** The steepest rise over two hops, within the last `length`. */
  leap(length: i32): f64 {
    let steepest = 0.0;
    for (let age = 0; age < length; age++) {
      steepest = max(steepest, this.mean(2, age) - this.mean(2, age + 2));
    }
    return steepest;
  }

  /** Whether the last `count` windows each rose by more than `least`. */
  rises(window: i32, count: i32, least: f64): bool {
    for (let i = 0; i < count; i++) {
      if (this.mean(window, i * window) - this.mean(window, (i + 1) * window) <= least)
        return false;
    }
    return true;
  }

  /** Whether the last `count` windows each rose by about as much: growth that is exponential. */
  grows(window: i32, count: i32): bool {
    let least = Infinity;
    let most = 0.0;
    for (let i = 0; i < count; i++) {
      const rise = this.mean(window, i * window) - this.mean(window, (i + 1) * window);
      if (rise < 1) return false;
      least = min(least, rise);
      most = max(most, rise);
    }
    return most < 2 * least;
  }
}
