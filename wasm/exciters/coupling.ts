import { allocate, clear, get, set, tamed } from '../dsp/memory';
import { MAX_CHANNELS, MAX_MODES } from '../protocol/engine';

export function loadShares(laneShares: usize, words: usize): void {
  for (let i = 0; i < MAX_CHANNELS; i++) set(laneShares, i, tamed(get(words, i), 1));
}

/** Where a synthetic force acts on a voice. It has gains of its own, so that forces can overlap. */
export class Coupling {
  /** −1 while it is attached to no voice. */
  voice: i32 = -1;
  /** The input gain of each slot. */
  gains: usize = allocate(MAX_MODES * 4);

  constructor(
    /** The force in the current block. */
    public force: usize,
    public laneShares: usize,
  ) {}

  attach(voice: i32, gains: usize, slotCount: i32): void {
    this.voice = voice;
    clear(this.gains, MAX_MODES);
    for (let i = 0; i < min(slotCount, MAX_MODES); i++)
      set(this.gains, i, tamed(get(gains, i), 1e6));
  }
}
