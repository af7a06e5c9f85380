// Gains by position: an even grid that includes the edges, in rows from the bottom.

import { clamp, lerp } from '../../dsp/math';

type Grid = number[][];

function along<T>(list: T[], position: number, value: (entry: T) => number): number {
  const place = clamp(position, 0, 1) * (list.length - 1);
  return lerp(value(list[Math.floor(place)]), value(list[Math.ceil(place)]), place % 1);
}

/** Bilinear. A single row holds for every y, and a single column for every x. */
export const gridAt = (grid: Grid, x: number, y: number): number =>
  along(grid, y, (row) => along(row, x, (value) => value));

/** By the trapezoid rule: a point on the edge stands for half a cell. */
function mean(values: number[]): number {
  if (values.length === 1) return values[0];
  const sum = values.reduce((total, value) => total + value);
  return (sum - (values[0] + values[values.length - 1]) / 2) / (values.length - 1);
}

export const gridRms = (grid: Grid): number =>
  Math.sqrt(mean(grid.map((row) => mean(row.map((value) => value * value)))));

function signChanges(line: number[]): number {
  const signs = line.map(Math.sign).filter((sign) => sign !== 0);
  return signs.filter((sign, i) => i > 0 && sign !== signs[i - 1]).length;
}

/** The nodal lines that are met along x and along y, on the way through the strongest point. */
export function nodalLines(grid: Grid): [number, number] {
  const peaks = grid.map((row) => Math.max(...row.map(Math.abs)));
  const peak = Math.max(...peaks);
  const row = grid[peaks.indexOf(peak)];
  const column = row.findIndex((value) => Math.abs(value) === peak);
  return [signChanges(row), signChanges(grid.map((each) => each[column]))];
}
