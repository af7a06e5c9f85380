// What keeps the virtual table from being linear, quiet and exact, as no real one is.

import { dbToGain } from '../../dsp/math';

export interface Flaws {
  /** The total harmonic distortion of each exciter and loudspeaker, for a sine of `RATED_PEAK`. */
  distortion: number;
  /** Whether each stream's round trip is longer by a fraction of a frame, which is its own. */
  fractionalDelays: boolean;
  /** The RMS level of mains hum on each input. */
  hum: number;
}

export const USUAL_FLAWS: Flaws = { distortion: 0.01, fractionalDelays: true, hum: dbToGain(-80) };
/** For tests of exact arithmetic. Such a table still has its converters' noise. */
export const IDEAL: Flaws = { distortion: 0, fractionalDelays: false, hum: 0 };

/** The mains is never quite in step with a sound card. */
export const MAINS_HZ = 50.02;

/** −6 dBFS: a loud strike, 5 dB under the limiter's ceiling. */
const RATED_PEAK = 0.5;
/** The second and third harmonics' shares of the distortion. Their squares add up to 1. */
const [SECOND, THIRD] = [0.8, 0.6];

/** For a sine of peak A, square·x² adds a harmonic of square·A²/2, and cube·x³ one of cube·A³/4. */
export function distortionCurve(distortion: number) {
  // The cube also takes three times its harmonic away from the fundamental.
  const harmonics = distortion / (1 + 3 * THIRD * distortion);
  return {
    square: (2 * SECOND * harmonics) / RATED_PEAK,
    cube: (4 * THIRD * harmonics) / RATED_PEAK ** 2,
  };
}
