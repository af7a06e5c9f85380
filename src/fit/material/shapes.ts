// Mode shapes for the search. For a fixed shape, a frequency follows from the stiffness weights with an
// error of second order, so a few solutions serve thousands of candidate plates.

import { energyIn } from '../../plate/mindlin/modes';
import { mindlinProblem, nearestStep, thickWeights } from '../../plate/mindlin/problem';
import { DRAFT, FULL, mindlinSolver, type Effort } from '../../plate/mindlin/solve';
import { solveRitz, type RitzSolution } from '../../plate/ritz/solve';
import { problemKey } from '../../plate/solutions';
import { energyOf, type Stiffness } from '../../plate/stiffness';
import { lowestTerms } from '../../plate/warburton';
import { asPlate, priorsOf, solverFor, type Specimen } from './specimen';

/** The modes among which the peaks are sought. */
const MODEL_MODES = 48;

/** The spacing of the solutions that are shared: logarithmic for `x` and `twist`. */
const SPACING = { x: 0.3, twist: 0.8, coupling: 0.1 };
const KEPT = 500;

/** A mode with a fixed shape: its energy in a plate with these weights. */
export type Shape = (k: Stiffness) => number;
export type Shapes = (k: Stiffness) => Shape[];

export interface Model {
  /** Good to a few cents for the lower modes. */
  quick: Shapes;
  exact: Shapes;
  /** Equal where `quick` would give the same. */
  keyOf(k: Stiffness): string;
}

const ofRitz = ({ modes }: RitzSolution) =>
  modes.map(
    ({ strain }): Shape =>
      (k) =>
        energyOf(k, strain),
  );

const THIN_RECTANGLE: Model = {
  // With enough terms for the waves, but not for the corners.
  quick(k) {
    const terms = lowestTerms(MODEL_MODES, k);
    const size = (side: 'orderX' | 'orderY') =>
      Math.ceil(1.4 * Math.max(...terms.map((term) => term[side]))) + 7;
    return ofRitz(solveRitz(k, MODEL_MODES, [size('orderX'), size('orderY')]));
  },
  exact: (k) => ofRitz(solveRitz(k, MODEL_MODES)),
  keyOf: problemKey,
};

function anyPlate(specimen: Specimen): Model {
  const solve = mindlinSolver();
  const sample = mindlinProblem(
    ...asPlate(
      specimen,
      priorsOf(specimen).map(({ mean }) => mean),
    ),
  );
  const problemOf = (k: Stiffness) => ({
    ...sample,
    stiffness: { ...k, edges: sample.stiffness.edges },
  });
  const shapes =
    (effort: Effort): Shapes =>
    (solvedFor) => {
      const { modes, shearWeights } = solve(nearestStep(problemOf(solvedFor)), {
        ...effort,
        modeCount: MODEL_MODES,
      });
      return modes.map((mode) => (stiffness) => {
        const weights = thickWeights({
          stiffness,
          aspect: sample.aspect,
          thickness: sample.thickness,
        });
        return energyIn(mode, shearWeights, stiffness, weights, []).energy;
      });
    };
  return {
    quick: shapes({ ...DRAFT, phase: 4.4 }),
    exact: shapes({ ...FULL, phase: 3.4 }),
    keyOf: (k) => problemKey(problemOf(k)),
  };
}

export const modelOf = (specimen: Specimen): Model =>
  solverFor(specimen) === 'ritz' ? THIN_RECTANGLE : anyPlate(specimen);

const shared = new Map<string, Shape[]>();

/** The shapes of a similar plate. They outlast a fit, so that the next one is quicker. */
export function nearbyShapes({ quick, keyOf }: Model): Shapes {
  const known = new Map<number, Shape[]>();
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
    shapes = shared.get(keyOf(near)) ?? quick(near);
    if (shared.size >= KEPT) shared.clear();
    shared.set(keyOf(near), shapes);
    known.set(place, shapes);
    return shapes;
  };
}
