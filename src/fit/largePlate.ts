// Recognises the tap of a large plate, whose strongest modes are too low to hear and whose others lie close.

import { TAU } from '../dsp/math';
import { meanPower } from '../dsp/spectrum';
import { highPass, withoutOffset } from './highPass';
import type { Excerpt } from './refine';
import type { Pole } from './ringing';

export const LOWEST_FREQUENCY = 20;
/** Of the tap's power. From here on, what is too low to hear is strong. */
const INAUDIBLE_SHARE = 0.2;
/** The room before the tap has less power than this share of that. */
const QUIET_SHARE = 0.03;
/** Means over this time keep the lowest octave that can be heard, and little above it. */
const AVERAGED_SECONDS = 0.01;
const ABOVE_RUMBLE_HERTZ = 100;
/** The power of the first third over that of the last. */
const FADING = 1.5;

export const isAudible = ({ omega }: Pole, sampleRate: number): boolean =>
  omega * sampleRate >= TAU * LOWEST_FREQUENCY;

function fades(signal: Float32Array): boolean {
  const third = Math.floor(signal.length / 3);
  return meanPower(signal, 0, third) > FADING * meanPower(signal, signal.length - third);
}

/** `background` is from before the tap. */
export function lowEndOf({ samples, sampleRate }: Excerpt, background: Float32Array) {
  const power = meanPower(withoutOffset(samples));
  const audible = highPass(samples, LOWEST_FREQUENCY / sampleRate);
  const audibleShare = meanPower(audible) / power;
  const isStrong = audibleShare < 1 - INAUDIBLE_SHARE;
  const block = Math.ceil(AVERAGED_SECONDS * sampleRate);
  const bass = Float32Array.from({ length: Math.floor(samples.length / block) }, (_, i) =>
    audible.subarray(i * block, (i + 1) * block).reduce((sum, x) => sum + x, 0),
  );
  // Wind and traffic are as strong down there, but they were there before the tap and do not fade.
  const isLargePlate =
    isStrong &&
    meanPower(withoutOffset(background)) < QUIET_SHARE * (1 - audibleShare) * power &&
    fades(bass) &&
    fades(highPass(samples, ABOVE_RUMBLE_HERTZ / sampleRate));
  return { audibleShare, isStrong, isLargePlate };
}

export type LowEnd = ReturnType<typeof lowEndOf>;
