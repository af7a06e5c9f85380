// A resonance is what one resonator plays. This file also matches the levels of plates and of mallets,
// since mass and radiation alone spread real plates over more than 60 dB.

import { geometricLerp } from '../../dsp/math';
import { hardnessGain } from '../../plate/modes';

export interface Resonance {
  /** Keeps the resonance on its resonator while parameters move. */
  key: number;
  /** Undamped, in Hz. */
  frequency: number;
  /** α in 1/s */
  decayRate: number;
  /** Times `outputGain` and the mode shape, this is the amplitude after a unit strike. */
  inputGain: number;
  outputGain: number;
}

/** The one global scale of section 3.7, in kg·s. It makes a 1 kg plate about as loud as a matched one. */
export const PHYSICAL_SCALE = 3e-6;

/** A matched plate gives this RMS level over the time that the ear sums, after a unit strike. */
const MATCHED_LEVEL = 0.04;
const LOUDNESS_SECONDS = 0.15;
/** A sound counts as at least this long, or a short one would be boosted into the limiter. */
const SHORTEST_SECONDS = 0.04;
/** A knuckle or a wooden mallet has little above this frequency, in Hz. */
const TYPICAL_CUTOFF = 2000;
/** What a typical strike still has far above its cutoff. It bounds the boost of a very high plate. */
const TYPICAL_FLOOR = 0.03;
/** A mallet too soft for a plate stays quiet, as it would in life. */
const MAX_MALLET_BOOST = 10;

type Amplitude = (resonance: Resonance) => number;

/** The RMS level of a strike, averaged over positions. */
function strikeLevel(resonances: Resonance[], amplitude: Amplitude): number {
  let energy = 0;
  for (const resonance of resonances) {
    const rate = 2 * resonance.decayRate;
    const seconds = Math.max(-Math.expm1(-rate * LOUDNESS_SECONDS) / rate, SHORTEST_SECONDS);
    energy += amplitude(resonance) ** 2 * seconds;
  }
  return Math.sqrt(energy / (2 * LOUDNESS_SECONDS));
}

/** Input and output gains are scaled separately, so that a plate edited as it rings keeps its level. */
export function matchLevel(resonances: Resonance[]): void {
  const typical: Amplitude = ({ inputGain, frequency }) =>
    inputGain * Math.max(hardnessGain(frequency, TYPICAL_CUTOFF), TYPICAL_FLOOR);
  const motion = strikeLevel(resonances, typical);
  const radiated = strikeLevel(resonances, (r) => typical(r) * r.outputGain);
  for (const resonance of resonances) {
    resonance.inputGain *= MATCHED_LEVEL / motion;
    resonance.outputGain *= motion / radiated;
  }
}

/** The factor on a strike's force that makes it as loud with this contact time as with any other. */
export function malletMatch(resonances: Resonance[], contactTime: number): number {
  const level = strikeLevel(
    resonances,
    (r) => r.inputGain * r.outputGain * hannGain(r.frequency * contactTime),
  );
  return Math.min(MATCHED_LEVEL / level, MAX_MALLET_BOOST);
}

/** The hardest strike, where a normal tap is 1. */
export const MAX_FORCE = 4;

/** Contact times in seconds: felt, and steel on metal (section 3.5). */
const SOFTEST = 4e-3;
const HARDEST = 28e-6;

/** How long the mallet's Hann-shaped force lasts, for a hardness from 0 to 1. */
export const contactTime = (hardness: number): number => geometricLerp(SOFTEST, HARDEST, hardness);

/** The spectrum of a Hann-shaped force with unit impulse, at `cycles` periods per contact time. */
function hannGain(cycles: number): number {
  if (cycles === 0) return 1;
  if (Math.abs(cycles - 1) < 1e-6) return 0.5;
  return Math.abs(Math.sin(Math.PI * cycles) / (Math.PI * cycles * (1 - cycles * cycles)));
}
