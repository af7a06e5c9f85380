// What the measurement and the ring-out share: progress, cancelling, and a quiet start.

import { peakOf } from '../../dsp/spectrum';
import { InputError } from '../../formats/errors';
import type { Exchange, Station } from '../station';

export interface Progress {
  /** From 0 to 1. */
  done: number;
  text: string;
}

export interface RunOptions {
  onProgress?(progress: Progress): void;
  /** Ends the run with the signal's reason, at the latest after the sound that is playing. */
  signal?: AbortSignal;
}

/** How long the analysis may keep the thread. */
const SLICE_MS = 10;
const SILENCE = 1e-5;
const MAX_WAIT_SECONDS = 30;

/** Returns a function to await between pieces of analysis, so that the page stays responsive. */
export function timeSlicer(): () => Promise<void> {
  let sliceStart = 0;
  return async () => {
    if (Math.abs(Date.now() - sliceStart) < SLICE_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    sliceStart = Date.now();
  };
}

export class Run {
  readonly giveWay = timeSlicer();

  constructor(
    readonly station: Station,
    private readonly options: RunOptions,
  ) {}

  report(done: number, text: string): void {
    this.options.onProgress?.({ done, text });
  }

  /** Lets other work run, and throws if the run was cancelled. */
  async pause(): Promise<void> {
    await this.giveWay();
    this.options.signal?.throwIfAborted();
  }

  async exchange(signals: (Float32Array | undefined)[], frames: number): Promise<Exchange> {
    this.options.signal?.throwIfAborted();
    const exchange = await this.station.exchange(signals, frames);
    await this.pause();
    return exchange;
  }

  /** With the loop open, lets a plate that was struck before ring out. */
  async awaitSilence(): Promise<void> {
    for (let waited = 0; waited < MAX_WAIT_SECONDS; waited += 0.25) {
      const { outputs } = await this.exchange([], Math.round(this.station.sampleRate / 4));
      if (outputs.every((output) => peakOf(output) < SILENCE)) return;
    }
    throw new InputError('The plate keeps sounding. Stop whatever plays it, and try again.');
  }
}
