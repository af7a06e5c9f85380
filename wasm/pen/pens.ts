/* eslint-disable @typescript-eslint/no-unused-vars */
export class Pens {
  constructor(private sampleRate: f64) {}

  /** Takes the words of a Pen command. */
  apply(words: usize, size: i32): void {}

  /**
   * Fills a block of `forces` for each source that sounds, and returns a bit for each. `laneShares`
   * has a row of MAX_CHANNELS for each source.
   */
  render(forces: usize, laneShares: usize, mix: usize, lanes: i32, frames: i32): i32 {
    return 0;
  }
}
