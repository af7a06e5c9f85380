// Finds the triangle under a point, and the point's place in it.

import { clamp } from '../../dsp/math';
import type { Point } from '../../geometry/polygon';
import { mapped, onSide, OUTLINE_NUMBERS, type Outline } from './triangle';

export interface Location {
  triangle: number;
  at: Point;
}

const NEWTON_STEPS = 3;
const CELLS = 16;

const cellOf = (place: number) => clamp(Math.floor(place * CELLS), 0, CELLS - 1);

function intoTriangle([u, v]: Point): Point {
  const excess = Math.max(0, u + v - 1) / 2;
  return [clamp(u - excess, 0, 1), clamp(v - excess, 0, 1)];
}

/** From a point's place in the straight triangle to that in the curved one. */
function onCurved(outline: Outline, start: Point, x: number, y: number): Point {
  let at = start;
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const now = mapped(outline, at);
    const [dx, dy] = [x - now.x, y - now.y];
    const [du, dv] = [
      (now.yv * dx - now.xv * dy) / now.stretch,
      (now.xu * dy - now.yu * dx) / now.stretch,
    ];
    // A long step comes from a point far off the plate, for which the start is as good as any.
    const length = Math.abs(du) + Math.abs(dv);
    if (!(length > 1e-6 && length < 0.5)) break;
    at = intoTriangle([at[0] + du, at[1] + dv]);
  }
  return at;
}

function bulges(outlines: Float32Array, border: number): boolean {
  const first = Math.floor(border / 3) * OUTLINE_NUMBERS;
  const [from, to, middle] = [border % 3, (border + 1) % 3, 3 + (border % 3)].map(
    (point) => first + 2 * point,
  );
  return [0, 1].some(
    (axis) =>
      Math.abs(outlines[from + axis] + outlines[to + axis] - 2 * outlines[middle + axis]) > 1e-6,
  );
}

/** For each cell of a grid over the box, the triangles that may reach into it. */
function sortIntoCells(outlines: Float32Array): number[][] {
  const cells = Array.from({ length: CELLS * CELLS }, (): number[] => []);
  for (let i = 0; i < outlines.length; i += OUTLINE_NUMBERS) {
    const [columns, rows] = [0, 1].map((axis) =>
      [0, 2, 4].map((corner) => cellOf(outlines[i + corner + axis])),
    );
    for (let row = Math.min(...rows); row <= Math.max(...rows); row++) {
      for (let column = Math.min(...columns); column <= Math.max(...columns); column++) {
        cells[row * CELLS + column].push(i / OUTLINE_NUMBERS);
      }
    }
  }
  return cells;
}

/**
 * `borders` lists the sides on the border, as 3·triangle + side. A point off the plate is taken to the
 * nearest one on it, so that a tap there still sounds.
 */
export function createLocator(outlines: Float32Array, borders: Uint32Array) {
  const cells = sortIntoCells(outlines);
  const curved = new Set(
    borders.filter((side) => bulges(outlines, side)).map((side) => Math.floor(side / 3)),
  );

  function under(x: number, y: number): Location | undefined {
    for (const triangle of cells[cellOf(y) * CELLS + cellOf(x)]) {
      const i = triangle * OUTLINE_NUMBERS;
      const dx = x - outlines[i];
      const dy = y - outlines[i + 1];
      const ux = outlines[i + 2] - outlines[i];
      const uy = outlines[i + 3] - outlines[i + 1];
      const vx = outlines[i + 4] - outlines[i];
      const vy = outlines[i + 5] - outlines[i + 1];
      const u = (dx * vy - dy * vx) / (ux * vy - uy * vx);
      const v = (dy * ux - dx * uy) / (ux * vy - uy * vx);
      if (u >= 0 && v >= 0 && u + v <= 1) return { triangle, at: [u, v] };
    }
  }

  function beside(x: number, y: number): Location {
    let [nearest, nearestShare, least] = [0, 0, Infinity];
    for (const border of borders) {
      const first = Math.floor(border / 3) * OUTLINE_NUMBERS;
      const from = first + 2 * (border % 3);
      const to = first + 2 * ((border + 1) % 3);
      const alongX = outlines[to] - outlines[from];
      const alongY = outlines[to + 1] - outlines[from + 1];
      const dx = x - outlines[from];
      const dy = y - outlines[from + 1];
      const share = clamp((dx * alongX + dy * alongY) / (alongX * alongX + alongY * alongY), 0, 1);
      const away = (dx - share * alongX) ** 2 + (dy - share * alongY) ** 2;
      if (away < least) [nearest, nearestShare, least] = [border, share, away];
    }
    return { triangle: Math.floor(nearest / 3), at: onSide(nearest % 3, nearestShare) };
  }

  return (x: number, y: number): Location => {
    const found = under(x, y) ?? beside(x, y);
    const { triangle, at } = found;
    if (!curved.has(triangle)) return found;
    const first = triangle * OUTLINE_NUMBERS;
    return { triangle, at: onCurved(outlines.subarray(first, first + OUTLINE_NUMBERS), at, x, y) };
  };
}
