import type { Rig } from './rig';

/** Calibrated and virtual tables run at this rate, whatever the system prefers. */
export const TABLE_SAMPLE_RATE = 48_000;

/** By channel, over the same frames of the engine's clock. */
export interface Exchange {
  /** As they came from the sound card, before any subtraction. */
  inputs: Float32Array[];
  /** As they went to it, after the limiter and the master level. */
  outputs: Float32Array[];
}

/** All that a calibration can do with a table, real or virtual: set the engine up, play and listen. */
export interface Station {
  readonly sampleRate: number;
  /** Runs the engine with a temporary rig. An input gain of −Infinity opens the loop. */
  tryRig(rig: Rig): Promise<void>;
  /** Adds test signals to the outputs, by channel and just before the limiter, and records. */
  exchange(signals: (Float32Array | undefined)[], frames: number): Promise<Exchange>;
}
