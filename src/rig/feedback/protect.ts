// Deepens notches until the response is under the threshold at every place. That never shrinks the cut
// anywhere, so each place needs to be mended only once.

import { DB, type Notches } from './notches';

/** How far over the threshold a place may stay. */
const TOLERANCE = 0.2 / DB;
/** As `Notches.remoteness`: up to the first a notch is close to a place, and from the second of no use. */
const CLOSE = 30;
const USELESS = 1e6;
/** The first pass looks at this many notches on each side of a place. */
const NEIGHBOURS = 12;

export interface Fit {
  notches: Notches;
  /** By notch: its place, its depth, which `protect` changes, and its greatest depth. */
  own: number[];
  depths: Float64Array;
  upper: Float64Array;
  /** By place: the cut that is needed, and the part of that which only close notches must give. */
  levels: Float64Array;
  excused: Float64Array;
}

/** Makes up `lack` at place `i` with the least remote of `members`, none more remote than `reach`. */
function mend(fit: Fit, i: number, lack: number, members: number[], reach: number): void {
  const { notches, depths, upper, excused } = fit;
  const at = notches.places[i];
  while (lack > TOLERANCE) {
    let best = -1;
    let least = lack - excused[i] > TOLERANCE ? reach : CLOSE;
    for (let k = 0; k < members.length; k++) {
      const remoteness = notches.remoteness(members[k], at);
      if (!(remoteness < least && depths[members[k]] < upper[members[k]])) continue;
      least = remoteness;
      best = members[k];
    }
    if (best < 0) return;
    const before = notches.cutAt([best], at);
    const more = least < CLOSE ? lack : lack - excused[i];
    depths[best] = notches.deepen(best, at, more, upper[best]);
    const gained = notches.cutAt([best], at) - before;
    // Rounding, or a peak that is no number, must not hold the loop.
    if (!(gained > 0) && depths[best] !== upper[best]) return;
    lack -= gained;
  }
}

/** What each place lacks, and the places that lack too much, the worst first. */
function survey({ notches, depths, levels }: Fit) {
  const lacks = notches.cutsAt(depths);
  const places: number[] = [];
  for (let i = 0; i < lacks.length; i++) {
    lacks[i] = levels[i] - lacks[i];
    if (lacks[i] > TOLERANCE) places.push(i);
  }
  return { lacks, places: places.sort((a, b) => lacks[b] - lacks[a]) };
}

export function protect(fit: Fit): void {
  const { notches, own, levels } = fit;
  const all = [...own.keys()];
  const nextNotch = new Int32Array(levels.length).fill(own.length);
  own.forEach((place, j) => nextNotch.fill(j, j > 0 ? own[j - 1] + 1 : 0, place + 1));

  // Most places are mended by their neighbours, which spares a sum over all notches.
  const { lacks, places } = survey(fit);
  const surveyed = notches.surplus.slice();
  for (const i of places) {
    const members = all.slice(Math.max(nextNotch[i] - NEIGHBOURS, 0), nextNotch[i] + NEIGHBOURS);
    const at = notches.places[i];
    const gained = notches.cutAt(members, at) - notches.cutAt(members, at, surveyed);
    mend(fit, i, lacks[i] - gained, members, CLOSE);
  }
  for (const i of survey(fit).places) {
    mend(fit, i, levels[i] - notches.cutAt(all, notches.places[i]), all, USELESS);
  }
}
