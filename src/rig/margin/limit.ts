// The highest gain at which feedback changes the sound by less than 3 dB.

import { dbToGain, gainToDb } from '../../dsp/math';
import { powerToDb } from '../../dsp/spectrum';

/** With this loop gain at its peak and the worst phase, a mode rings twice as long: 3 dB more energy. */
const MOST_LOOP_GAIN = 0.5;
/** Over many rounds, a little more gain makes a howl of a ring. So the gain stays this far away. */
const RESERVE_DB = 3;
/** The power of the shift's unwanted copy, which is moved down. */
const IMAGE = dbToGain(2 * -50);
/** The cutoffs in Hz of the taps that are tried, from a fingertip to a fingernail. */
const TAP_CUTOFFS = [400, 1500, 6000];
const PRECISION_DB = 0.25;
const LOWEST_GAIN = -200;

/** The loop's parts, as power gains at points that are `hertz` apart. See `Feedback`. */
export interface Loop {
  hertz: number;
  /** In points. */
  shift: number;
  /** From the resonators' output, through the table and the anti-resonators, to the shift. */
  returned: Float64Array;
  antiResonators: Float64Array;
  resonators: Float64Array;
  played: Float64Array;
}

/** Without a shift, each frequency feeds itself. */
function unshiftedLimit({ returned, resonators }: Loop): number {
  let most = 0;
  for (let i = 0; i < returned.length; i++) most = Math.max(most, returned[i] * resonators[i]);
  return gainToDb(MOST_LOOP_GAIN) - powerToDb(most);
}

/** Sound that the shift moves up, and its unwanted copy moves back down, feeds itself too. */
function imageLimit({ returned, resonators, shift }: Loop): number {
  let most = 0;
  for (let low = 0, high = shift; high < returned.length; low++, high++) {
    most = Math.max(most, returned[low] * resonators[high] * returned[high] * resonators[low]);
  }
  return gainToDb(MOST_LOOP_GAIN) - powerToDb(IMAGE * most) / 2;
}

/**
 * With a shift, each round moves the sound up until it leaves the band. But it can grow on the
 * way, as loud as a howl. This tells whether all those rounds double the energy of any tap, on the table or by the mallet.
 */
function addsTooMuch(loop: Loop, gain: number): boolean {
  const { hertz, shift, returned, antiResonators, resonators, played } = loop;
  const power = dbToGain(2 * (gain + RESERVE_DB));
  /** For a unit of energy that leaves the resonators at each point: all that later rounds play. */
  const later = new Float64Array(returned.length);
  for (let i = later.length - 1 - shift; i >= 0; i--) {
    later[i] = power * returned[i] * resonators[i + shift] * (played[i + shift] + later[i + shift]);
  }
  return TAP_CUTOFFS.some((cutoff) => {
    let [mallet, tap] = [0, 0];
    for (let i = shift; i < later.length; i++) {
      const ratio = (i * hertz) / cutoff;
      const surplus =
        (resonators[i] * (later[i] - played[i])) / (1 + ratio * ratio * ratio * ratio);
      mallet += surplus;
      tap += surplus * antiResonators[i - shift];
    }
    // A sum that has overflowed is not a number.
    return !(mallet <= 0 && tap <= 0);
  });
}

/** In dB, and no more than `ceiling`. */
export function gainLimit(loop: Loop, ceiling: number): number {
  const feedsItself = loop.shift === 0 ? unshiftedLimit(loop) : imageLimit(loop);
  let high = Math.max(Math.min(ceiling, feedsItself), LOWEST_GAIN);
  if (loop.shift === 0 || !addsTooMuch(loop, high)) return high;
  let low = LOWEST_GAIN;
  while (high - low > PRECISION_DB) {
    const middle = Math.max((low + high) / 2, high - 8);
    if (addsTooMuch(loop, middle)) high = middle;
    else low = middle;
  }
  return low;
}
