// Thin-plate modes by the Rayleigh–Ritz method, on polynomials.

import type { Rows } from '../../dsp/rows';
import { completeMaterial } from '../materials';
import { plateMaterial, type Edges, type Plate } from '../plate';
import { stiffnessOf, unitFrequency, type Stiffness } from '../stiffness';
import { keyOf, lowestTerms, type Term } from '../warburton';
import { basesFor } from './basis';
import { Family } from './family';

/** Modes that are solved for. Higher ones are products of beam functions. */
const RITZ_MODES = 100;

export interface RitzMode extends Term {
  /** Legendre coefficients: `sizes[1]` along y for each of the `sizes[0]` along x. */
  series: Float32Array;
}

/** Plain data, so that it can come from a worker. */
export interface RitzSolution {
  stiffness: Stiffness;
  sizes: Sizes;
  /** Lowest first. */
  modes: RitzMode[];
}

type Sizes = [x: number, y: number];

/** Polynomial terms for each half wave, and on top of those. */
const TERMS_A_HALF_WAVE = 1.6;
const SPARE_TERMS = 9;
/** Terms that resolve a corner, on a square. */
const CORNER_TERMS = { clampedAndFree: 32, other: 16 };
const MAX_TERMS = 200;
/** For each mode sought, this many unknowns keep their inertia. Stiffer ones follow statically. */
const MOVING_UNKNOWNS = 2;

/** Where a clamped edge meets a free one, the curvature is unbounded, and polynomials converge slowly. */
const hasSharpCorner = ({ left, right, bottom, top }: Edges) =>
  [left, right].some((a) => [bottom, top].some((b) => a !== b && a !== 'hinged' && b !== 'hinged'));

/**
 * Each side needs terms for its waves and for its ends. What happens at an end reaches about as far
 * as the plate is wide, after scaling for orthotropy, and n terms resolve 1/n² of a side there.
 */
export function basisSizes(k: Stiffness, count: number): Sizes {
  const terms = lowestTerms(count, k);
  const corner = CORNER_TERMS[hasSharpCorner(k.edges) ? 'clampedAndFree' : 'other'];
  const size = (side: 'orderX' | 'orderY', slenderness: number) => {
    const orders = terms.map((term) => term[side]);
    const waves = TERMS_A_HALF_WAVE * (Math.max(...orders) + 1) + SPARE_TERMS;
    const ends = corner * slenderness ** (1 / 4);
    return Math.min(Math.ceil(Math.max(waves, ends)), MAX_TERMS);
  };
  return [size('orderX', Math.sqrt(k.y)), size('orderY', Math.sqrt(k.x))];
}

/** Names each mode after its largest term. If two modes share that, the larger weight gets it. */
function dominantTerms(modes: { family: Family; coefficients: Rows }[]) {
  const claims = modes.flatMap(({ family, coefficients }, mode) =>
    family.unknowns.slice(-MOVING_UNKNOWNS * modes.length - 20).map(({ i, j }) => ({
      mode,
      orderX: family.x.orders[i],
      orderY: family.y.orders[j],
      weight: coefficients[i][j],
    })),
  );
  const taken = new Set<number>();
  const dominant: typeof claims = [];
  for (const claim of claims.sort((a, b) => Math.abs(b.weight) - Math.abs(a.weight))) {
    if (dominant[claim.mode] || taken.has(keyOf(claim))) continue;
    dominant[claim.mode] = claim;
    taken.add(keyOf(claim));
  }
  return dominant;
}

export function solveRitz(
  k: Stiffness,
  count = RITZ_MODES,
  sizes = basisSizes(k, count),
): RitzSolution {
  const { left, right, bottom, top } = k.edges;
  const alongY = basesFor(bottom, top, sizes[1]);
  const families = basesFor(left, right, sizes[0]).flatMap((x) =>
    alongY.map((y) => new Family(k, x, y)),
  );
  const energies = Float64Array.from(
    families.flatMap(({ unknowns }) => unknowns.map((u) => u.energy)),
  ).sort();
  const limit = energies.at(MOVING_UNKNOWNS * count + 20) ?? Infinity;

  const lowest = families
    .flatMap((family) => family.solve(limit).map((mode) => ({ family, ...mode })))
    .sort((a, b) => a.energy - b.energy)
    .slice(0, count)
    .map((mode) => ({ ...mode, coefficients: mode.coefficients() }));
  const modes = dominantTerms(lowest).map(({ orderX, orderY, weight }, rank): RitzMode => {
    const { family, energy, coefficients } = lowest[rank];
    const series = family.seriesOf(coefficients);
    // The dominant term counts upwards, so that a shape keeps its sign when it replaces an estimate.
    if (weight < 0) series.forEach((value, i) => (series[i] = -value));
    return { orderX, orderY, energy, strain: family.strainOf(coefficients), series };
  });
  return { stiffness: k, sizes, modes };
}

/** The lowest frequency alone, which a small basis gives in a few milliseconds. For tuning plates. */
export function fundamental(plate: Plate): number {
  const material = completeMaterial(plateMaterial(plate));
  const [lowest] = solveRitz(stiffnessOf(plate, material), 1, [16, 12]).modes;
  return unitFrequency(plate, material) * Math.sqrt(lowest.energy);
}
