import type { Material, MaterialName } from './materials';

export const EDGE_CONDITIONS = ['free', 'hinged', 'clamped'] as const;
export type EdgeCondition = (typeof EDGE_CONDITIONS)[number];

export const SIDES = ['left', 'right', 'bottom', 'top'] as const;
export type Side = (typeof SIDES)[number];
export type Edges = Record<Side, EdgeCondition>;

export const SOLVERS = ['ritz', 'warburton'] as const;
export type Solver = (typeof SOLVERS)[number];

/** A thin rectangular plate, in SI units. x runs along the length and y along the width. */
export interface Plate {
  material: MaterialName | Material;
  /** A second material, and how far the first is turned into it, from 0 to 1. */
  blend?: { material: MaterialName | Material; amount: number };
  length: number;
  width: number;
  thickness: number;
  edges: Edges;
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
