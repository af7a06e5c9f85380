// The table's top: found from its corners, and touched by the pen.

import { InputError } from '../../formats/errors';
import { formatNumber } from '../../formats/parameter';
import type { Markers, TrackedSurface } from '../../rig/markers';
import { cross, dot, mean, norm, scale, subtract, type Vector } from '../../rig/pose';

export const CORNERS = ['bottom left', 'bottom right', 'top right', 'top left'];

/** In metres. */
const SHORTEST_SIDE = 0.03;
const LARGEST_RESIDUAL = 0.005;
/** Deeper than this, the pen is under the table and not on it. */
const DEEPEST = 0.03;
/** How far past an edge still counts, as a share of the table. */
const MARGIN = 0.02;

/** x and y run from 0 to 1 over the table. The height is in metres. */
export interface Tip {
  x: number;
  y: number;
  height: number;
}

export function onSurface({ origin, xAxis, yAxis, mirrored }: TrackedSurface, point: Vector): Tip {
  const offset = subtract(point, origin);
  const normal = cross(xAxis, yAxis);
  const area = norm(normal);
  return {
    x: dot(cross(offset, yAxis), normal) / area ** 2,
    y: dot(cross(xAxis, offset), normal) / area ** 2,
    height: ((mirrored ? -1 : 1) * dot(offset, normal)) / area,
  };
}

/** The least-squares parallelogram through `CORNERS`. `above` is any point over the table. */
export function fitSurface(corners: Vector[], above: Vector) {
  const [bottomLeft, bottomRight, topRight, topLeft] = corners;
  const [bottom, top] = [subtract(bottomRight, bottomLeft), subtract(topRight, topLeft)];
  const xAxis = mean([bottom, top]);
  const yAxis = mean([subtract(topLeft, bottomLeft), subtract(topRight, bottomRight)]);
  const residual = norm(subtract(top, bottom)) / 4;
  if (residual > LARGEST_RESIDUAL) {
    throw new InputError(
      `The corners are ${formatNumber(1000 * residual)} mm from a flat rectangle. Take them again, in order.`,
    );
  }
  if (!(norm(cross(xAxis, yAxis)) / Math.max(norm(xAxis), norm(yAxis)) >= SHORTEST_SIDE)) {
    throw new InputError('The corners are too close together. Move the pen to each in turn.');
  }
  const origin = subtract(mean(corners), mean([xAxis, yAxis]));
  const up = scale(cross(xAxis, yAxis), 1 / norm(cross(xAxis, yAxis)));
  const mirrored = dot(subtract(above, origin), up) < -LARGEST_RESIDUAL;
  return { surface: { origin, xAxis, yAxis, mirrored }, residual };
}

export function touches({ x, y, height }: Tip, touching: boolean, markers: Markers): boolean {
  const ceiling = markers.touchHeight + (touching ? markers.hysteresis : 0);
  const reach = 0.5 + (touching ? 2 : 1) * MARGIN;
  const over = Math.abs(x - 0.5) <= reach && Math.abs(y - 0.5) <= reach;
  return over && height <= ceiling && height > -DEEPEST;
}
