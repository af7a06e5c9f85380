/* eslint-disable @typescript-eslint/no-unused-vars */
import { Meters } from '../meters';

export class Probe {
  constructor(
    private sampleRate: f64,
    private meters: Meters,
  ) {}

  /** Takes the words of a Probe command. */
  apply(words: usize, size: i32): void {}

  /** Returns whether it has filled `force` with anything but silence. */
  render(force: usize, frames: i32): bool {
    return false;
  }
}
