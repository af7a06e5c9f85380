/** An undamped mode, as a solver finds it. */
export interface Eigenmode {
  /** Names the mode's shape, so that it can be followed while the modes change order. */
  key: number;
  /** Nodal lines across x and across y. Supported edges together count as one. */
  m: number;
  n: number;
  /** Undamped, in Hz. */
  frequency: number;
  /** J1 + J2/ν + J3 of Eq. 13: how much of the bending changes volume, and so makes heat. */
  dilatation: number;
  /** The modal mass over the plate's own. Rotary inertia and point masses raise it above 1. */
  inertia?: number;
}

/**
 * Mode shapes with mean square 1. Positions run from 0 to 1, from the left and the bottom edge of the
 * bounding box. Off the plate, a shape has its value at the nearest point of the plate.
 */
export interface ModeShapes {
  /** Every mode's displacement at one point, or at least that of the lowest `count`. */
  at(x: number, y: number, count?: number): Float64Array;
  /** One mode on an even grid that includes the edges, row by row from the bottom. */
  grid(mode: number, columns: number, rows: number): Float32Array;
}

export interface Eigenmodes<M = Eigenmode> {
  /** Ascending in frequency, audible or not, without rigid-body modes. */
  modes: M[];
  shapes: ModeShapes;
  /** True while these only stand in for a solution that is on its way. */
  estimated: boolean;
  /** True for an estimate that knows no more of the plate's shape than its area. */
  guessed?: boolean;
  /** Modes of different keyings may share a key and yet have nothing in common. */
  keying?: string;
}
