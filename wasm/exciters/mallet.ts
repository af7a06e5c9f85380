import { Coupling, loadShares } from './coupling';
import { allocate, BLOCK_BYTES, bounded, set } from '../dsp/memory';
import { MAX_CHANNELS } from '../protocol/engine';

/** One strike: a Hann-shaped force with unit impulse (Schedin et al. 1999). */
export class Mallet {
  coupling: Coupling = new Coupling(allocate(BLOCK_BYTES), allocate(MAX_CHANNELS * 4));
  private duration: f64 = 0;
  private elapsed: f64 = 0;

  strike(contactFrames: f32, laneShares: usize): void {
    this.duration = bounded(contactFrames, 1, 1e4);
    this.elapsed = 0;
    loadShares(this.coupling.laneShares, laneShares);
  }

  /**
   * Returns whether it is in contact. Each sample is the force's integral over its frame, so the
   * shortest strike keeps its impulse.
   */
  render(frames: i32): bool {
    if (this.elapsed >= this.duration) return false;
    let before = this.impulseBy(this.elapsed);
    for (let i = 0; i < frames; i++) {
      const after = this.impulseBy(++this.elapsed);
      set(this.coupling.force, i, <f32>(after - before));
      before = after;
    }
    return true;
  }

  private impulseBy(frame: f64): f64 {
    const phase = frame / this.duration;
    return phase >= 1 ? 1 : phase - Math.sin(2 * Math.PI * phase) / (2 * Math.PI);
  }
}
