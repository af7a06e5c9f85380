// The frequencies at which the notched response is checked: each mode, as in the paper, and the gaps
// between modes, because a notched peak leaves a shoulder on each side.

import type { Peak } from './notches';

/** From a mode into a gap, each place lies this many times as far out as the last. */
const STRIDE = 2.5;
/** A place is left out when the middle of its gap is less than this many times as far out. */
const ROOM = 1.5;
/** A gap under this share of the finest detail needs no place in its middle. */
const NARROW = 0.25;
/** Places reach this ratio below the lowest mode and above the highest. */
const BEYOND = 8;

/** From each peak to the nearest pole of any, over the peak's frequency: the finest detail there. */
function finestDetails(peaks: Peak[]): number[] {
  const details = peaks.map(({ q }) => 1 / (2 * q));
  const gapBelow = (j: number) => peaks[j].centre / peaks[j - 1].centre - 1;
  for (let j = 1; j < peaks.length; j++) {
    details[j] = Math.min(details[j], details[j - 1] + gapBelow(j));
  }
  for (let j = peaks.length - 1; j > 0; j--) {
    details[j - 1] = Math.min(details[j - 1], details[j] + gapBelow(j));
  }
  return details;
}

/** For sorted `peaks`: the sorted places, and the index of each peak's own among them. */
export function checkpointsOf(peaks: Peak[]): { places: Float64Array; own: number[] } {
  const points: number[] = [];
  finestDetails(peaks).forEach((detail, j) => {
    const { centre } = peaks[j];
    const below = (j > 0 ? Math.sqrt(centre / peaks[j - 1].centre) : BEYOND) - 1;
    const above = (j + 1 < peaks.length ? Math.sqrt(peaks[j + 1].centre / centre) : BEYOND) - 1;
    points.push(centre);
    if (above > NARROW * detail) points.push(centre * (1 + above));
    const nearest = Math.max(detail, Number.EPSILON);
    for (let out = nearest; ROOM * out < below; out *= STRIDE) points.push(centre / (1 + out));
    for (let out = nearest; ROOM * out < above; out *= STRIDE) points.push(centre * (1 + out));
  });
  const places = new Float64Array(points).sort();
  let index = -1;
  const own = peaks.map(({ centre }) => {
    do index++;
    while (places[index] < centre);
    return index;
  });
  return { places, own };
}
