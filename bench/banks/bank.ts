import type { TimedRun } from '../measure';

/** A resonator bank under test. Each `run` plays the noise through it, block by block. */
export interface Bank {
  name: string;
  run: TimedRun;
  /** What the last run produced. */
  output: Float32Array;
}
