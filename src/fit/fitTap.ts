// The modes in a recording of a tap.

import { gainToDb, TAU } from '../dsp/math';
import { peakOf } from '../dsp/spectrum';
import { remarksOnInverting } from '../formats/audio/polarity';
import { InputError } from '../formats/errors';
import type { Wav } from '../formats/wav';
import { LN_1000 } from '../plate/damping';
import { chooseTap, SEARCHED_SECONDS, type Tap } from './chooseTap';
import { MOST_RINGINGS } from './decompose';
import { withoutOffset } from './highPass';
import { LOWEST_FREQUENCY } from './largePlate';
import { addRinging, type Ringing } from './ringing';
import { selectModes } from './selectModes';

/** While the striker is in contact, the object does not ring freely. */
const CONTACT_SECONDS = 0.0015;
/** One that scrapes or bounces stays about until the sound last reaches this share of its peak. */
const DRIVEN_SHARE = 0.6;
const LONGEST_CONTACT_SECONDS = 0.04;
/** Multiples of the recording's peak: where a fit is doubted, and what its resynthesis never exceeds. */
const DOUBTFUL_PEAK = 1.2;
const HIGHEST_PEAK = 1.5;
/** Shares of the tap's energy. */
const LEAST_RING = 0.05;
const WELL_EXPLAINED = 0.85;

/** A mode as found in a recording. `gain` is its amplitude at the tap, where full scale is 1. */
export interface MeasuredMode {
  frequency: number;
  t60: number;
  gain: number;
}

export interface FittedMode extends MeasuredMode {
  /** Of a cosine at the onset, in radians. */
  phase: number;
}

export interface TapFit {
  /** Ascending in frequency. */
  modes: FittedMode[];
  /** The tap that was fitted, from its onset, and without strong modes that are too low to hear. */
  samples: Float32Array;
  sampleRate: number;
  /** What the user should know about the recording. */
  remarks: string[];
}

export function resynthesise(modes: FittedMode[], sampleRate: number, length: number) {
  const signal = new Float64Array(length);
  for (const { frequency, t60, gain, phase } of modes) {
    addRinging(signal, {
      omega: (TAU * frequency) / sampleRate,
      decay: LN_1000 / (t60 * sampleRate),
      re: gain * Math.cos(phase),
      im: gain * Math.sin(phase),
    });
  }
  return Float32Array.from(signal);
}

/** Fits the tap as if it started `delay` seconds later. */
function fitAfter(tap: Tap, delay: number) {
  const { sampleRate } = tap;
  const skipped = Math.round(CONTACT_SECONDS * sampleRate);
  const start = Math.round(delay * sampleRate);
  const first = start + skipped;
  const clipped = tap.clipped.flatMap(({ at, sign }) =>
    at < first ? [] : { at: at - first, sign },
  );
  const excerpt = { sampleRate, samples: tap.samples.subarray(first), clipped };
  const { ringings, share, inaudible, isLarge } = selectModes(excerpt, tap.background);

  const modesOf = (some: Ringing[]): FittedMode[] =>
    some.map(({ omega, decay, re, im }) => ({
      frequency: (omega * sampleRate) / TAU,
      t60: LN_1000 / (decay * sampleRate),
      gain: Math.hypot(re, im) * Math.exp(decay * skipped),
      phase: Math.atan2(im, re) - omega * skipped,
    }));
  const modes = modesOf(ringings)
    .sort((a, b) => a.frequency - b.frequency)
    .slice(0, MOST_RINGINGS);
  const length = tap.samples.length - start;
  const swing = resynthesise(modesOf(inaudible), sampleRate, length);
  const rest = swing.map((x, n) => tap.samples[start + n] - x);
  const samples = inaudible.length > 0 ? withoutOffset(rest) : rest;
  const resynthesis = resynthesise(modes, sampleRate, length);
  const recordedPeak = Math.max(peakOf(samples), peakOf(tap.samples.subarray(0, start)));
  // Where the recording is clipped, the modes say how far it went.
  const restoredPeak = peakOf(clipped.map(({ at }) => resynthesis[skipped + at]));
  // False modes may cancel each other, and would be loud once their phases are lost.
  const peak = Math.max(peakOf(resynthesis), ...modes.map(({ gain }) => gain));
  return {
    modes,
    samples,
    delay,
    share,
    isLarge,
    hasSwing: inaudible.length > 0,
    excess: peak / Math.max(recordedPeak, restoredPeak),
    /** What the gains must be multiplied by, to stay near the recording's peak. */
    scale: Math.min(1, (HIGHEST_PEAK * recordedPeak) / peak),
  };
}

type Attempt = ReturnType<typeof fitAfter>;

/** Delays of the tap's start, in seconds, that may leave a long contact out. */
function delaysFor({ samples, sampleRate }: Tap): number[] {
  const attack = samples.subarray(0, Math.round(LONGEST_CONTACT_SECONDS * sampleRate));
  const level = DRIVEN_SHARE * peakOf(attack);
  const driven = attack.findLastIndex((x) => Math.abs(x) >= level) / sampleRate;
  return [
    Math.max(driven - CONTACT_SECONDS / 2, CONTACT_SECONDS),
    1.5 * driven + 2 * CONTACT_SECONDS,
  ].filter((delay) => 2 * delay * sampleRate < samples.length);
}

/**
 * A contact that lasts into the fitted part is imitated by short false modes. Traced back to the tap, they
 * grow far louder than the recording, and may drown the true ones. Such a tap is fitted again from later on.
 */
function fitAfterContact(tap: Tap): Attempt {
  const rings = ({ share }: Attempt) => share >= LEAST_RING;
  let best = fitAfter(tap, 0);
  for (const delay of delaysFor(tap)) {
    if (rings(best) && best.excess <= DOUBTFUL_PEAK) break;
    try {
      const later = fitAfter(tap, delay);
      // The faint tail of a true thud can be fitted in part too.
      const isBetter = rings(best) ? later.excess < best.excess : later.share >= WELL_EXPLAINED;
      if (rings(later) && isBetter) best = later;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      break; // It has died away by then.
    }
  }
  if (rings(best)) return best;
  throw new InputError(
    'The tap is a thud that does not ring. Hold the object loosely, and tap it with something hard.',
  );
}

function remarksOn(tap: Tap, attempt: Attempt, seconds: number): string[] {
  const { delay, share, isLarge, hasSwing, scale } = attempt;
  const { count, time, clipped, inverted } = tap;
  return [
    ...remarksOnInverting(inverted),
    seconds > SEARCHED_SECONDS && `Only the first ${SEARCHED_SECONDS} s were searched.`,
    count > 1 && `Of ${count} taps, the clearest was used, at ${time.toFixed(2)} s.`,
    clipped.length > 0 && 'The tap is clipped. A softer one gives surer modes.',
    delay > 0 &&
      `The striker seems to scrape or bounce, so the first ${Math.ceil(1000 * delay)} ms are left out.`,
    hasSwing &&
      `Much of the sound lies below ${LOWEST_FREQUENCY} Hz. That is too low to hear, and is left out.`,
    scale < 1 &&
      `All gains are lowered by ${(-gainToDb(scale)).toFixed(1)} dB, as the modes would peak far above the recording.`,
    share < WELL_EXPLAINED &&
      `The modes hold only ${Math.round(100 * share)} % of the tap’s energy. The rest is ${isLarge ? 'in modes too many to tell apart, or ' : ''}thud, rattle or room.`,
  ].filter((remark) => remark !== false);
}

/** Throws an InputError if nothing in the recording rings. */
export function fitTap(recording: Wav): TapFit {
  const tap = chooseTap(recording);
  const { sampleRate } = tap;
  const fit = fitAfterContact(tap);
  return {
    modes: fit.modes.map((mode) => ({ ...mode, gain: fit.scale * mode.gain })),
    samples: fit.samples,
    sampleRate,
    remarks: remarksOn(tap, fit, recording.channels[0].length / sampleRate),
  };
}
