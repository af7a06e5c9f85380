import { addScaled, allocate, BLOCK_BYTES, channel, get, peak } from '../../dsp/memory';
import { MAX_CHANNELS, PROBE_SOURCE } from '../../protocol/engine';
import { Pen } from './pen';

const ROW_BYTES = MAX_CHANNELS * 4;

/** A pen for each source before the probe's. */
export class Pens {
  all: StaticArray<Pen> = new StaticArray<Pen>(PROBE_SOURCE);
  private sound: usize = allocate(BLOCK_BYTES);
  /** Where each pen last was, so that its tube rings out after it has left the table. */
  private shares: usize = allocate(PROBE_SOURCE * ROW_BYTES);

  constructor(sampleRate: f64) {
    for (let i = 0; i < PROBE_SOURCE; i++) this.all[i] = new Pen(sampleRate);
  }

  /**
   * Fills a block of `forces` for each source that sounds, and returns a bit for each. `laneShares`
   * has a row of MAX_CHANNELS for each source.
   */
  render(forces: usize, laneShares: usize, mix: usize, lanes: i32, frames: i32): i32 {
    let driving = 0;
    for (let i = 0; i < PROBE_SOURCE; i++) {
      const pen = this.all[i];
      if (!pen.audible) continue;
      if (pen.driving) driving |= 1 << i;
      const placed = laneShares + i * ROW_BYTES;
      const shares = this.shares + i * ROW_BYTES;
      if (peak(placed, MAX_CHANNELS) > 0) memory.copy(shares, placed, ROW_BYTES);
      pen.render(channel(forces, i), this.sound, frames);
      for (let lane = 0; lane < lanes; lane++) {
        addScaled(channel(mix, lane), this.sound, get(shares, lane), frames);
      }
    }
    return driving;
  }
}
