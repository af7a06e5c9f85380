// How the user hears the virtual table. This lies outside the loop.

import { MAX_CHANNELS } from '../../wasm/protocol/engine';

/** −10 dBFS. The table is there to be made to howl, and that must not hurt on headphones. */
export const MONITOR_CEILING = 0.316;
/** The knock of a tap is far louder than the ringing, which must not be ducked along with it. */
const RELEASE_SECONDS = 0.03;
const GLIDE_SECONDS = 0.01;

/** Mixes to stereo and limits. Only the constructor allocates. */
export class Monitor {
  private readonly gains = new Float32Array(2 * MAX_CHANNELS);
  private readonly peak = Float64Array.of(MONITOR_CEILING);
  private readonly release: number;
  private readonly glide: number;

  /** `wanted` is laid out as `monitorGains` gives it, and may change at any time. */
  constructor(
    sampleRate: number,
    private readonly wanted: Float32Array,
  ) {
    this.release = Math.exp(-1 / (RELEASE_SECONDS * sampleRate));
    this.glide = 1 / (GLIDE_SECONDS * sampleRate);
  }

  /** Writes `frames` of `heard` to the stereo pair, from `start` on. */
  mix(heard: Float32Array[], stereo: readonly Float32Array[], start: number, frames: number): void {
    const { gains, wanted } = this;
    const end = start + frames;
    for (let side = 0; side < 2; side++) {
      const to = stereo[side].fill(0, start, end);
      for (let c = 0; c < MAX_CHANNELS; c++) {
        const target = wanted[2 * c + side];
        let gain = gains[2 * c + side];
        if (target === 0 && gain < 1e-6) continue;
        for (let i = 0; i < frames; i++) {
          gain += (target - gain) * this.glide;
          to[start + i] += gain * heard[c][i];
        }
        gains[2 * c + side] = gain;
      }
    }
    const left = stereo[0];
    const right = stereo[1];
    let peak = this.peak[0];
    for (let i = start; i < end; i++) {
      if (!Number.isFinite(left[i] + right[i])) left[i] = right[i] = 0;
      peak = Math.max(MONITOR_CEILING, peak * this.release, Math.abs(left[i]), Math.abs(right[i]));
      left[i] *= MONITOR_CEILING / peak;
      right[i] *= MONITOR_CEILING / peak;
    }
    this.peak[0] = peak;
  }
}
