// Tells what the tap set ringing from what was there anyway.

import { TAU } from '../dsp/math';
import { hann } from '../dsp/spectrum';
import { LN_1000 } from '../plate/damping';
import type { Decomposition } from './decompose';
import { energyOf, likeness, project, spread, type Ringing } from './ringing';

const MAINS = [50, 60];
/** How far the grid and a recorder's clock stray together. */
const MAINS_TOLERANCE = 0.004;
/** In seconds. A tone that lasts longer is steady, and at a mains harmonic much sooner. */
const LONGEST_T60 = 120;
const LONGEST_T60_AT_MAINS = 12;
const MAINS_HARMONICS = 20;
/** A decay must be this many standard errors from none. */
const DECAY_SIGMAS = 4;
const ALIKE = 0.3;
const SHORTEST_BACKGROUND_SECONDS = 0.1;

const atMains = (frequency: number) =>
  MAINS.some((mains) => {
    const harmonic = Math.min(Math.round(frequency / mains), MAINS_HARMONICS);
    return Math.abs(frequency - harmonic * mains) < MAINS_TOLERANCE * frequency;
  });

function isSteady(ringing: Ringing, { residual, noise }: Decomposition, sampleRate: number) {
  const { omega, decay } = ringing;
  const longest = atMains((omega * sampleRate) / TAU) ? LONGEST_T60_AT_MAINS : LONGEST_T60;
  // The Cramér–Rao bound, as for a tone that lasts as long as this one's energy is spread.
  const variance = (12 * noise(omega)) / energyOf(ringing, residual.length);
  const error = Math.sqrt(variance) / spread(decay, residual.length);
  return decay < Math.max(LN_1000 / (longest * sampleRate), (DECAY_SIGMAS * error) / 2);
}

/** Without hum, steady tones, and tones that were about as loud before the tap. */
export function withoutBackground(
  parts: Decomposition,
  background: Float32Array,
  sampleRate: number,
): Ringing[] {
  const steady = parts.ringings.filter((ringing) => isSteady(ringing, parts, sampleRate));
  // A tone that drifts is fitted as a steady one with weaker companions.
  const frames = parts.residual.length;
  const belongsTo = (tone: Ringing, ringing: Ringing) =>
    energyOf(ringing, frames) <= energyOf(tone, frames) && likeness(tone, ringing, frames) > ALIKE;
  const fading = parts.ringings.filter(
    (ringing) => !steady.some((tone) => belongsTo(tone, ringing)),
  );
  const { length } = background;
  if (length < SHORTEST_BACKGROUND_SECONDS * sampleRate) return fading;
  const windowed = Float64Array.from(background, (x, n) => x * hann(n, length));
  return fading.filter(({ omega, re, im }) => {
    // Beside a steady tone, what was there before is that tone.
    if (steady.some((tone) => Math.abs(tone.omega - omega) < (2 * TAU) / length)) return true;
    const [cosine, sine] = project(windowed, { omega, decay: 0 });
    return (4 * Math.hypot(cosine, sine)) / length < Math.hypot(re, im) / 2;
  });
}
