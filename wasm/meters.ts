import { allocate, channel, get, peak, set } from './memory';
import { MAX_CHANNELS, Meter, METER_COUNT } from './protocol';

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
    for (let c = 0; c < MAX_CHANNELS; c++) {
      const fallen = get(this.values, first + c) * fall;
      const level = c < channels ? max(fallen, peak(channel(bus, c), frames)) : fallen;
      set(this.values, first + c, level > 1e-7 ? level : 0);
    }
  }
}
