// The gains of the anti-resonators (section 4.3). Notches in series add up in dB, so each must be
// shallower than its resonator alone would ask for. The depths are first fitted to the response at
// the modes, and then deepened wherever the response is still over the threshold.

import { checkpointsOf } from './checkpoints';
import { DB, Notches, type Peak } from './notches';
import { protect } from './protect';

export type { Peak };

/** More rounds of the fit would gain less than 0.1 dB. */
const ROUNDS = 2;
/** With this factor on their power, modes with no notch leave no distant notch a last 0.4 dB to chase. */
const UNNOTCHED_MARGIN = 1.1;

/**
 * Each notch takes what the next higher one would leave at its full depth. So coincident modes share
 * one deep notch, which protects their shoulders as equal shallow ones would not.
 */
const firstGuess = (peaks: Peak[], upper: Float64Array): Float64Array =>
  upper.map((depth, j) => {
    if (j + 1 === upper.length) return depth;
    const ratio = peaks[j + 1].centre / peaks[j].centre;
    const detuning = peaks[j + 1].q * (ratio - 1 / ratio);
    return Math.max(depth - Math.log1p(Math.expm1(upper[j + 1]) / (1 + detuning ** 2)), 0);
  });

/** `peaks` are over the threshold and sorted. `others` get no notch, but add to the response. */
function fit(peaks: Peak[], others: Peak[]): Float64Array {
  const { places, own } = checkpointsOf(peaks);
  const all = [...peaks, ...others];
  const notches = new Notches(all, places);
  const powers = new Float64Array(all.map(({ excess }) => excess * excess));
  const levels = notches.powersAt(powers).map(Math.log);
  const upper = new Float64Array(own.map((index) => Math.max(levels[index], 0)));

  // Among many neighbours, what counts is the area of a notch's cut, which goes with its width less
  // that of its mode. So each round scales that by how far the cut at its centre is off.
  let depths = firstGuess(peaks, upper);
  for (let round = 0; round < ROUNDS; round++) {
    const cuts = notches.cutsAt(depths);
    depths = depths.map((depth, j) => {
      const area = (Math.expm1(depth / 2) * upper[j]) / cuts[own[j]];
      return area > 0 ? Math.min(2 * Math.log1p(area), upper[j]) : 0;
    });
  }

  // Modes with no notch can pass the threshold together. Distant notches must not make up for that.
  const excused = notches
    .powersAt(powers.fill(0, 0, peaks.length))
    .map((power) => Math.log(Math.max(UNNOTCHED_MARGIN * power, 1)));
  protect({ notches, own, depths, upper, levels, excused });
  return depths;
}

const isValid = ({ centre, q, excess }: Peak) =>
  centre > 0 && q > 0 && centre * q * excess < Infinity;

/** The depth in dB of each peak's notch: from 0 up to what the response at that peak asks for. */
export function solveDepths(peaks: Peak[]): Float64Array {
  const order = [...peaks.keys()].filter((j) => isValid(peaks[j]) && peaks[j].excess > 1);
  order.sort((a, b) => peaks[a].centre - peaks[b].centre);
  const fitted = fit(
    order.map((j) => peaks[j]),
    peaks.filter((peak) => isValid(peak) && peak.excess <= 1),
  );
  const depths = new Float64Array(peaks.length);
  order.forEach((j, k) => (depths[j] = DB * fitted[k]));
  return depths;
}
