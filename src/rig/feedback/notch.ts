// Filter design for the notches in wasm/feedback/notches.ts.

import { dbToGain } from '../../dsp/math';
import type { Notch } from '../calibration';

export const WORDS_PER_NOTCH = 3;

/** Pitch, width and gain. The bandwidth is that of the poles: a deep notch is 3 dB down over it. */
export function designNotch({ frequency, bandwidth, gain }: Notch, sampleRate: number): number[] {
  return [
    2 * Math.sin((Math.PI * frequency) / sampleRate),
    Math.tan((Math.PI * bandwidth) / sampleRate),
    frequency < sampleRate / 2 ? dbToGain(gain) : 1,
  ];
}
