// The modes in a recording of a tap.

import { TAU } from '../dsp/math';
import { InputError } from '../formats/errors';
import type { Wav } from '../formats/wav';
import { LN_1000 } from '../plate/damping';
import { withoutBackground } from './background';
import { chooseTap, SEARCHED_SECONDS, type Tap } from './chooseTap';
import { decompose } from './decompose';
import { misfit, modelOf } from './refine';
import { addRinging, energyOf, type Ringing } from './ringing';

/** While the striker is in contact, the object does not ring freely. */
const CONTACT_SECONDS = 0.0015;
const LOWEST_FREQUENCY = 20;
/** What dies sooner, in seconds or in cycles, is the thud of the tap. */
const RING = { t60: 0.01, cycles: 4 };
/** What is both this short and this faint is a piece of the click of the contact. */
const CLICK = { t60: 0.025, share: 1e-3 };
/** Where most of the sound is thud, as on a desk, this much is enough for a mode. */
const KNOCK = { t60: 0.006, cycles: 1 };
/** Shares of the tap's energy. Any burst of noise can be fitted in part. */
const LEAST_EXPLAINED = 0.6;
const MOSTLY_RING = 0.4;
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
  /** The tap that was fitted, from its onset. */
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

function remarksOn({ count, time, clipped }: Tap, seconds: number, explained: number): string[] {
  return [
    seconds > SEARCHED_SECONDS && `Only the first ${SEARCHED_SECONDS} s were searched.`,
    count > 1 && `Of ${count} taps, the clearest was used, at ${time.toFixed(2)} s.`,
    clipped.length > 0 && 'The tap is clipped. A softer one gives surer modes.',
    explained < WELL_EXPLAINED &&
      `The modes hold only ${Math.round(100 * explained)} % of the tap’s energy. The rest is thud, rattle or room.`,
  ].filter((remark) => remark !== false);
}

/** Throws an InputError if nothing in the recording rings. */
export function fitTap(recording: Wav): TapFit {
  const tap = chooseTap(recording);
  const { sampleRate } = tap;
  const skipped = Math.round(CONTACT_SECONDS * sampleRate);
  const excerpt = {
    sampleRate,
    samples: tap.samples.subarray(skipped),
    clipped: tap.clipped.flatMap(({ at, sign }) =>
      at < skipped ? [] : { at: at - skipped, sign },
    ),
  };
  const modeOf = ({ omega, decay, re, im }: Ringing): FittedMode => ({
    frequency: (omega * sampleRate) / TAU,
    t60: LN_1000 / (decay * sampleRate),
    gain: Math.hypot(re, im) * Math.exp(decay * skipped),
    phase: Math.atan2(im, re) - omega * skipped,
  });
  const lasting = (shortest: typeof RING) => (ringing: Ringing) => {
    const { frequency, t60 } = modeOf(ringing);
    return (
      frequency >= LOWEST_FREQUENCY && t60 >= Math.max(shortest.t60, shortest.cycles / frequency)
    );
  };

  const parts = decompose(excerpt);
  const struck = withoutBackground(parts, tap.background, sampleRate);
  if (struck.length === 0 && parts.ringings.length > 0) {
    throw new InputError(
      'There is only hum or a steady tone, and no tap that dies away. Tap harder, or closer to the microphone.',
    );
  }

  const others = parts.ringings.filter((ringing) => !struck.includes(ringing));
  const whole = modelOf({ ...excerpt, clipped: [] }, others).cost;
  function shareOf(some: Ringing[]): number {
    const model = modelOf(excerpt, [...others, ...some]);
    const held = whole - model.cost;
    return held > 0 ? held / (held + misfit(model)) : 0;
  }
  if (shareOf(struck) < LEAST_EXPLAINED) {
    throw new InputError(
      'Nothing rings above the noise. Tap an object that rings, close to the microphone.',
    );
  }
  const isClick = (ringing: Ringing) =>
    modeOf(ringing).t60 < CLICK.t60 &&
    energyOf(ringing, excerpt.samples.length) < CLICK.share * whole;
  const long = struck.filter(lasting(RING)).filter((ringing) => !isClick(ringing));
  const ringings = shareOf(long) < MOSTLY_RING ? struck.filter(lasting(KNOCK)) : long;
  if (shareOf(ringings) < LEAST_RING) {
    throw new InputError(
      'The tap is a thud that does not ring. Hold the object loosely, and tap it with something hard.',
    );
  }
  return {
    modes: ringings.map(modeOf).sort((a, b) => a.frequency - b.frequency),
    samples: Float32Array.from(tap.samples),
    sampleRate,
    remarks: remarksOn(tap, recording.channels[0].length / sampleRate, shareOf(ringings)),
  };
}
