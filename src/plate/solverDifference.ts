import { cents } from '../dsp/math';
import { plateModes } from './modes';
import type { Plate } from './plate';

/** By mode key: how many cents Warburton's frequency is above the true one. Empty while that is unknown. */
export function warburtonErrors(plate: Plate): Map<number, number> {
  // The two solvers order their modes differently, so each list must reach past the other's end.
  const count = Math.ceil(1.2 * plate.modeCount) + 8;
  const exact = plateModes({ ...plate, solver: 'ritz' }, count);
  if (exact.estimated) return new Map();
  const { modes } = plateModes({ ...plate, solver: 'warburton' }, count);
  const oneTerm = new Map(modes.map(({ key, frequency }) => [key, frequency]));
  return new Map(
    exact.modes.flatMap(({ key, frequency }) => {
      const estimate = oneTerm.get(key);
      return estimate === undefined ? [] : [[key, cents(estimate, frequency)] as const];
    }),
  );
}
