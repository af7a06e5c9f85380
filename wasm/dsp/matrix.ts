import { MAX_CHANNELS } from '../protocol/engine';
import { addScaled, allocate, channel, clear, get, set, tamed } from './memory';

/** Mixes one bus into another, with a gain from each source to each target. */
export class Matrix {
  sources: i32 = 0;
  targets: i32 = 0;
  private gains: usize = allocate(MAX_CHANNELS * MAX_CHANNELS * 4);

  /** `gains` holds a row of sources for each target. */
  load(sources: i32, targets: i32, gains: usize): void {
    this.sources = sources;
    this.targets = targets;
    for (let i = 0; i < sources * targets; i++) set(this.gains, i, tamed(get(gains, i), 100));
  }

  mix(from: usize, to: usize, frames: i32): void {
    for (let target = 0; target < this.targets; target++) {
      clear(channel(to, target), frames);
      for (let source = 0; source < this.sources; source++) {
        const gain = get(this.gains, target * this.sources + source);
        if (gain != 0) addScaled(channel(to, target), channel(from, source), gain, frames);
      }
    }
  }
}
