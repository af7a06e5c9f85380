// Mode shapes for the search. For fixed shapes a squared frequency is linear in the stiffness weights,
// and its error is of second order, so a few solutions serve thousands of candidate plates.

import { problemKey } from '../../plate/solutions';
import { solveRitz } from '../../plate/ritz/solve';
import type { Stiffness, Strain } from '../../plate/stiffness';
import { lowestTerms } from '../../plate/warburton';

/** The modes among which the peaks are sought. */
const MODEL_MODES = 48;

/** The spacing of the solutions that are shared: logarithmic for `x` and `twist`. */
const SPACING = { x: 0.3, twist: 0.8, coupling: 0.1 };
const KEPT = 500;

export type Shapes = (k: Stiffness) => Strain[];

/** With enough terms for the waves, but not for the corners: good to a few cents. */
export const quickShapes: Shapes = (k) => {
  const terms = lowestTerms(MODEL_MODES, k);
  const size = (side: 'orderX' | 'orderY') =>
    Math.ceil(1.4 * Math.max(...terms.map((term) => term[side]))) + 7;
  return solveRitz(k, MODEL_MODES, [size('orderX'), size('orderY')]).modes.map((m) => m.strain);
};

export const exactShapes: Shapes = (k) => solveRitz(k, MODEL_MODES).modes.map((m) => m.strain);

const shared = new Map<string, Strain[]>();

/** The shapes of a similar plate. They outlast a fit, so that the next one is quicker. */
export function nearbyShapes(): Shapes {
  const known = new Map<number, Strain[]>();
  return ({ edges, ...k }) => {
    const i = Math.round(Math.log(k.x) / SPACING.x);
    const j = Math.round(Math.log(k.twist) / SPACING.twist);
    const l = Math.round(k.coupling / SPACING.coupling);
    const place = 10_000 * i + 100 * j + l;
    let shapes = known.get(place);
    if (shapes) return shapes;

    const x = Math.exp(i * SPACING.x);
    const twist = Math.exp(j * SPACING.twist);
    const near = { edges, x, y: 1 / x, twist, coupling: l * SPACING.coupling };
    shapes = shared.get(problemKey(near)) ?? quickShapes(near);
    if (shared.size >= KEPT) shared.clear();
    shared.set(problemKey(near), shapes);
    known.set(place, shapes);
    return shapes;
  };
}
