import { geometricLerp, lerp } from '../dsp/math';
import type { Point } from '../geometry/polygon';
import { completeMaterial, materialConstants, type Material, type MaterialName } from './materials';

export const EDGE_CONDITIONS = ['free', 'hinged', 'clamped'] as const;
export type EdgeCondition = (typeof EDGE_CONDITIONS)[number];

export const SIDES = ['left', 'right', 'bottom', 'top'] as const;
export type Side = (typeof SIDES)[number];
export type Edges = Record<Side, EdgeCondition>;

export const SOLVERS = ['ritz', 'warburton', 'mindlin'] as const;
export type Solver = (typeof SOLVERS)[number];

export interface PointMass {
  at: Point;
  /** In kg. */
  mass: number;
}

/**
 * A flat plate, in SI units. Points run from 0 to 1 in its bounding box, x along the length and y along
 * the width. Only `mindlin` solves one with an outline, holes, supports or masses.
 */
export interface Plate {
  material: MaterialName | Material;
  /** A second material, and how far the first is turned into it, from 0 to 1. */
  blend?: { material: MaterialName | Material; amount: number };
  length: number;
  width: number;
  thickness: number;
  /** How a rectangle is held. */
  edges: Edges;
  /** Without one, the plate is a rectangle. */
  outline?: Point[];
  /** How the outline is held: freely, unless given. The edges of holes are always free. */
  rim?: EdgeCondition;
  holes?: Point[][];
  /** Points that cannot move, but may tilt. */
  supports?: Point[];
  masses?: PointMass[];
  /** αf in 1/s: the decay that mounting and air add to every mode. */
  viscousDamping: number;
  modeCount: number;
  solver: Solver;
}

export const allEdges = (condition: EdgeCondition): Edges => ({
  left: condition,
  right: condition,
  bottom: condition,
  top: condition,
});

/** Geometric, so that pitch moves evenly with the amount. Metallicity starts at 0, so it is linear. */
export function blendMaterials(from: Material, to: Material, amount: number): Material {
  if (amount <= 0) return from;
  if (amount >= 1) return to;
  const [a, b] = [completeMaterial(from), completeMaterial(to)];
  const blended: Material = { ...a };
  for (const key of Object.keys(a) as (keyof Material)[]) {
    blended[key] = geometricLerp(a[key], b[key], amount);
  }
  blended.metallicity = lerp(a.metallicity, b.metallicity, amount);
  // Two isotropic materials must blend to an isotropic one, whose G follows from E and ν.
  if (from.shearModulus === undefined && to.shearModulus === undefined) delete blended.shearModulus;
  return blended;
}

/** The constants that a plate has after blending. */
export function plateMaterial({ material, blend }: Pick<Plate, 'material' | 'blend'>): Material {
  const first = materialConstants(material);
  return blend ? blendMaterials(first, materialConstants(blend.material), blend.amount) : first;
}

/** In metres. It gives positions on the table, which run from 0 to 1, a physical size. */
export type TableSize = Pick<Plate, 'length' | 'width'>;

/** The paper's table, DIN A2. It holds where no rig gives another size. */
export const TABLE_SIZE: TableSize = { length: 0.594, width: 0.42 };
