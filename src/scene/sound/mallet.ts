import { geometricLerp } from '../../dsp/math';

/** Contact times in seconds: felt, and steel on metal (section 3.5). */
const SOFTEST = 4e-3;
const HARDEST = 28e-6;

/** How long the mallet's Hann-shaped force lasts, for a hardness from 0 to 1. */
export const contactTime = (hardness: number): number => geometricLerp(SOFTEST, HARDEST, hardness);

/** The spectrum of a Hann-shaped force with unit impulse, at `cycles` periods per contact time. */
export function hannGain(cycles: number): number {
  if (cycles === 0) return 1;
  if (Math.abs(cycles - 1) < 1e-6) return 0.5;
  return Math.abs(Math.sin(Math.PI * cycles) / (Math.PI * cycles * (1 - cycles * cycles)));
}
