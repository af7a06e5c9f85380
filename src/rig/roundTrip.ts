// A round trip is the time from an output sample to its first sound at an input. Calibrations and the
// engine's meters hold a shorter time, the delay, so that a path has room for what rings before it.

/** The taps of a stream's paths before the earliest of them begins. */
export const PRE_ROLL = 32;

/** In frames, from one of a calibration's `delays` or from `Meter.Delays`. */
export const roundTripOf = (delay: number): number => delay + PRE_ROLL;

/** For people to read, without its unit. Tenths matter only for a short one. */
export function inMilliseconds(frames: number, sampleRate: number): string {
  const milliseconds = (1000 * frames) / sampleRate;
  return milliseconds.toFixed(milliseconds < 10 ? 1 : 0);
}
