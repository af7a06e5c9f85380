// Filter design for the resonators in wasm/bank/resonators.ts.

import { TAU } from '../dsp/math';
import type { Resonance } from '../scene/sound/resonances';

const LOWEST_HZ = 8;
/** As a share of the sample rate. */
const HIGHEST = 0.45;

/** The engine's unit for a strike: the area under its force, in samples times seconds. */
export const STRIKE_IMPULSE = 1 / 12_000;

/** Eq. 27: ω_d, or NaN for an overdamped mode. */
const dampedOmega = ({ frequency, decayRate }: Resonance) =>
  Math.sqrt((TAU * frequency) ** 2 - decayRate ** 2);

export function isAudible(resonance: Resonance, sampleRate: number): boolean {
  const frequency = dampedOmega(resonance) / TAU;
  return frequency >= LOWEST_HZ && frequency <= HIGHEST * sampleRate;
}

/** The poles are exactly those of the mode, so pitch and decay do not depend on the sample rate. */
export function designResonator(resonance: Resonance, sampleRate: number) {
  const { decayRate, inputGain } = resonance;
  return {
    pitch: 2 * Math.sin(dampedOmega(resonance) / (2 * sampleRate)),
    loss: -Math.expm1(-decayRate / sampleRate),
    // The filter's peak gain is 2·drive/(1 − r²), and the mode's is amplitude/(2α·impulse).
    drive:
      (-Math.expm1((-2 * decayRate) / sampleRate) * inputGain) / (4 * decayRate * STRIKE_IMPULSE),
  };
}
