// Which of the ringings in a tap are modes, and which are hum, thud, click or too low to hear.

import { TAU } from '../dsp/math';
import { InputError } from '../formats/errors';
import { LN_1000 } from '../plate/damping';
import { withoutBackground } from './background';
import { decompose } from './decompose';
import { isAudible, lowEndOf, LOWEST_FREQUENCY } from './largePlate';
import { misfit, modelOf, type Excerpt } from './refine';
import { energyOf, type Ringing } from './ringing';

/** What dies sooner, in seconds or in cycles, is the thud of the tap. */
const RING = { t60: 0.01, cycles: 4 };
/** What is both this short and this faint is a piece of the click of the contact. */
const CLICK = { t60: 0.025, share: 1e-3 };
/** Where most of the sound is thud, as on a desk, this much is enough for a mode. */
const KNOCK = { t60: 0.006, cycles: 1 };
/** This many modes, each that much longer, show that a ringing around them is no mode itself. */
const LUMP = { modes: 3, factor: 4 };
/** Shares of the tap's energy. Any burst of noise can be fitted in part. */
const LEAST_EXPLAINED = 0.6;
const LEAST_AUDIBLE_EXPLAINED = 0.5;
const MOSTLY_RING = 0.4;

export interface Selection {
  ringings: Ringing[];
  /** Their share of the tap's energy, apart from what is `inaudible`. */
  share: number;
  /** The ringings that are too low to hear, if they are strong. */
  inaudible: Ringing[];
  /** Whether the tap is that of a large plate. */
  isLarge: boolean;
}

/** Whether it stands for a whole band of modes: several far longer ones lie within its width. */
function isLump({ omega, decay }: Ringing, others: Ringing[]): boolean {
  const within = others.filter((other) => Math.abs(other.omega - omega) < decay);
  return within.filter((other) => other.decay < decay / LUMP.factor).length >= LUMP.modes;
}

/** `background` is from before the tap. Throws an InputError if the sound is hum or noise. */
export function selectModes(excerpt: Excerpt, background: Float32Array): Selection {
  const { sampleRate, samples } = excerpt;
  const t60Of = ({ decay }: Ringing) => LN_1000 / (decay * sampleRate);
  const lasts = (ringing: Ringing, { t60, cycles }: typeof RING) =>
    t60Of(ringing) >= Math.max(t60, (cycles * TAU) / (ringing.omega * sampleRate));

  const lowEnd = lowEndOf(excerpt, background);
  const parts = decompose(excerpt, lowEnd);
  const struck = withoutBackground(parts, background, sampleRate);
  if (struck.length === 0 && parts.ringings.length > 0) {
    throw new InputError(
      'There is only hum or a steady tone, and no tap that dies away. Tap harder, or closer to the microphone.',
    );
  }

  /** Of the tap's energy that the ringings other than `counted` leave. */
  function sharesAmong(counted: Ringing[]) {
    const others = parts.ringings.filter((ringing) => !counted.includes(ringing));
    const whole = modelOf({ ...excerpt, clipped: [] }, others).cost;
    function shareOf(some: Ringing[]): number {
      const model = modelOf(excerpt, [...others, ...some]);
      const held = whole - model.cost;
      return held > 0 ? held / (held + misfit(model)) : 0;
    }
    return { whole, shareOf };
  }

  const all = sharesAmong(struck);
  if (all.shareOf(struck) < LEAST_EXPLAINED) {
    throw new InputError(
      'Nothing rings above the noise. Tap an object that rings, close to the microphone.',
    );
  }
  const audible = struck.filter((ringing) => isAudible(ringing, sampleRate));
  const single = audible.filter((ringing) => !(lowEnd.isLargePlate && isLump(ringing, audible)));
  const { whole, shareOf } = lowEnd.isStrong ? sharesAmong(audible) : all;
  if (lowEnd.isStrong && shareOf(audible) < LEAST_AUDIBLE_EXPLAINED) {
    throw new InputError(
      `Much of the sound lies below ${LOWEST_FREQUENCY} Hz, too low to hear, and nothing rings clearly above. Tap with something hard.`,
    );
  }

  const isClick = (ringing: Ringing) =>
    t60Of(ringing) < CLICK.t60 && energyOf(ringing, samples.length) < CLICK.share * whole;
  const long = single.filter((ringing) => lasts(ringing, RING) && !isClick(ringing));
  const ringings =
    shareOf(long) < MOSTLY_RING ? single.filter((ringing) => lasts(ringing, KNOCK)) : long;
  const share = shareOf(ringings);
  const inaudible = lowEnd.isStrong
    ? parts.ringings.filter((one) => !isAudible(one, sampleRate))
    : [];
  return { ringings, share, inaudible, isLarge: lowEnd.isLargePlate };
}
