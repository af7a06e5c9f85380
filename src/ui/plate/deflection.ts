// Mode shapes on a grid, and their sum.

import { clamp } from '../../dsp/math';
import type { Mode } from '../../plate/modes';
import type { LayerModes } from '../../scene/body/modes';
import type { Point } from '../../scene/scene';

/** Values on an even grid that includes the edges, row by row from the bottom. */
export interface Deflection {
  columns: number;
  rows: number;
  values: Float32Array;
}

export const AT_REST: Deflection = { columns: 2, rows: 2, values: new Float32Array(4) };

/** Six points per half wave, in coarse steps so that a slider drag seldom changes the mesh. */
const pointsFor = (nodalLines: number, least: number) =>
  clamp(16 * Math.ceil((6 * nodalLines) / 16), Math.max(32, least), 256);

function gridFor(modes: Mode[], least: number) {
  return {
    columns: pointsFor(Math.max(...modes.map(({ m }) => m)), least),
    rows: pointsFor(Math.max(...modes.map(({ n }) => n)), least),
  };
}

/** One mode, with a peak of 1. */
export function modeDeflection(
  { modes, shapes }: LayerModes,
  rank: number,
  leastPoints = 0,
): Deflection {
  // Nodal lines show every corner of the mesh, so a single mode gets a finer one.
  const { m, n } = modes[rank];
  const [columns, rows] = [m, n].map((lines) => pointsFor(lines + 6, 1.5 * leastPoints));
  const grid = shapes.grid(rank, columns, rows);
  const peak = grid.reduce((max, value) => Math.max(max, Math.abs(value)), 0);
  return { columns, rows, values: grid.map((value) => value / (peak || 1)) };
}

export type ModalSum = (weights: ArrayLike<number>) => Deflection;

/**
 * Samples the lowest `count` modes, and returns a function that sums them with weights. It yields
 * after each mode, so that the work can be spread over frames.
 */
export function* modalSum(
  { modes, shapes }: LayerModes,
  count: number,
  leastPoints = 0,
): Generator<void, ModalSum> {
  const { columns, rows } = gridFor(modes.slice(0, count), leastPoints);
  const grids: Float32Array[] = [];
  while (grids.length < count) {
    grids.push(shapes.grid(grids.length, columns, rows));
    yield;
  }
  return (weights) => {
    const values = new Float32Array(columns * rows);
    for (let rank = 0; rank < count; rank++) {
      const [grid, weight] = [grids[rank], weights[rank]];
      if (Math.abs(weight) < 1e-6) continue;
      for (let i = 0; i < values.length; i++) values[i] += weight * grid[i];
    }
    return { columns, rows, values };
  };
}

/** Bilinear, for a point on the plate. */
export function deflectionAt({ columns, rows, values }: Deflection, [x, y]: Point): number {
  const [across, up] = [x * (columns - 1), y * (rows - 1)];
  const column = clamp(Math.floor(across), 0, columns - 2);
  const row = clamp(Math.floor(up), 0, rows - 2);
  const [s, t, i] = [across - column, up - row, row * columns + column];
  const near = values[i] * (1 - s) + values[i + 1] * s;
  const far = values[i + columns] * (1 - s) + values[i + columns + 1] * s;
  return near * (1 - t) + far * t;
}
