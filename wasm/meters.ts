import { allocate, channel, get, peak, set } from './dsp/memory';
import { MAX_CHANNELS, Meter, METER_COUNT } from './protocol/engine';

/** Slow enough for a reader at screen rate to see every peak. */
const FALL_DB_PER_SECOND = 40;

export class Meters {
  values: usize = allocate(METER_COUNT * 4);
  private fallPerFrame: f64;

  constructor(sampleRate: f64) {
    this.fallPerFrame = (FALL_DB_PER_SECOND * Math.LN10) / (20 * sampleRate);
  }

  show(meter: Meter, value: f32): void {
    set(this.values, meter, value);
  }

  count(meter: Meter): void {
    set(this.values, meter, get(this.values, meter) + 1);
  }

  followPeaks(first: Meter, bus: usize, channels: i32, frames: i32): void {
    const fall = <f32>(1 - this.fallPerFrame * frames);
    const levels = this.values + first * 4;
    for (let at = levels; at < levels + MAX_CHANNELS * 4; at += 16) {
      const fallen = f32x4.mul(v128.load(at), f32x4.splat(fall));
      v128.store(at, v128.and(fallen, f32x4.gt(fallen, f32x4.splat(1e-7))));
    }
    for (let c = 0; c < channels; c++) {
      const height = peak(channel(bus, c), frames);
      if (height > get(levels, c) && height > 1e-7) set(levels, c, height);
    }
  }
}
