// Which mode of a changed plate carries on for each mode of the old one: the one whose shape is most alike.
// Pairing them by rank would make two ringing modes swap places whenever their pitches cross.

import { dot } from '../../dsp/rows';
import type { Sound } from './sound';

/** Higher modes have no solved shapes, and follow by rank. */
const COMPARED_MODES = 100;
/** A mode's successor is looked for this many ranks to either side. */
const REACH = 16;
/** Of the modal assurance criterion: 1 for equal shapes, and near 0 for unrelated ones. */
const LEAST_LIKENESS = 0.2;

/** Steps of the plastic number spread points evenly, with no rows that could lie on nodal lines. */
const POINTS = Array.from({ length: 240 }, (_, i) => [
  (0.5 + 0.7548776662 * i) % 1,
  (0.5 + 0.569840291 * i) % 1,
]);

/** For each of the lower modes, its values at the points, scaled to a length of 1. */
function fingerprints({ resonances, shapesAt }: Sound): Float64Array[] {
  const count = Math.min(resonances.length, COMPARED_MODES);
  const modes = Array.from({ length: count }, () => new Float64Array(POINTS.length));
  POINTS.forEach(([x, y], point) => {
    const shapes = shapesAt(x, y, count);
    for (let rank = 0; rank < count; rank++) modes[rank][point] = shapes[rank];
  });
  return modes.map((values) => {
    const length = Math.sqrt(dot(values, values, values.length)) || 1;
    return values.map((value) => value / length);
  });
}

/** For each rank of `from`, a rank of `to`. If `to` has fewer modes, some are left with none. */
export function successors(from: Sound, to: Sound): (number | undefined)[] {
  const [before, after] = [fingerprints(from), fingerprints(to)];
  const pairs: { old: number; next: number; likeness: number }[] = [];
  before.forEach((shape, old) => {
    for (
      let next = Math.max(0, old - REACH);
      next < Math.min(after.length, old + REACH + 1);
      next++
    ) {
      const likeness = dot(shape, after[next], shape.length) ** 2;
      if (likeness > LEAST_LIKENESS) pairs.push({ old, next, likeness });
    }
  });

  const found = new Map<number, number>();
  const free = new Set(to.resonances.keys());
  for (const { old, next } of pairs.sort((a, b) => b.likeness - a.likeness)) {
    if (!found.has(old) && free.delete(next)) found.set(old, next);
  }
  const rest = free.values();
  return from.resonances.map((_, old) => found.get(old) ?? rest.next().value);
}
