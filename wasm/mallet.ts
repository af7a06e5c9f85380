import { allocate, BLOCK_BYTES, bounded, clear, get, set, tamed } from './memory';
import { MAX_CHANNELS, MAX_MODES } from './protocol';

/** One strike: a Hann-shaped force with unit impulse (Schedin et al. 1999). */
export class Mallet {
  /** The voice that it is touching, or −1. */
  voice: i32 = -1;
  /** The force in the current block. */
  force: usize = allocate(BLOCK_BYTES);
  /** The strike's own input gain for each slot, so that strikes at two points can overlap. */
  gains: usize = allocate(MAX_MODES * 4);
  laneShares: usize = allocate(MAX_CHANNELS * 4);
  private duration: f64 = 1;
  private elapsed: f64 = 0;

  /** `words` are those of a Strike command after the voice. */
  strike(voice: i32, words: usize, slotCount: i32): void {
    this.voice = voice;
    this.duration = bounded(get(words, 0), 1, 1e4);
    this.elapsed = 0;
    for (let i = 0; i < MAX_CHANNELS; i++) set(this.laneShares, i, tamed(get(words, 1 + i), 1));
    clear(this.gains, MAX_MODES);
    for (let i = 0; i < slotCount; i++) {
      set(this.gains, i, tamed(get(words, 1 + MAX_CHANNELS + i), 1e6));
    }
  }

  /** Each sample is the force's integral over its frame, so the shortest strike keeps its impulse. */
  render(frames: i32): void {
    let before = this.impulseBy(this.elapsed);
    for (let i = 0; i < frames; i++) {
      const after = this.impulseBy(++this.elapsed);
      set(this.force, i, <f32>(after - before));
      before = after;
    }
  }

  /** Call after each block. */
  releaseIfDone(): void {
    if (this.elapsed >= this.duration) this.voice = -1;
  }

  private impulseBy(frame: f64): f64 {
    const phase = frame / this.duration;
    return phase >= 1 ? 1 : phase - Math.sin(2 * Math.PI * phase) / (2 * Math.PI);
  }
}
