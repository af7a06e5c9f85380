// A plate's outline with its holes, in the forms that canvases and style sheets take.

import type { Point } from '../../geometry/polygon';
import { ringsOf, type Region } from '../../geometry/region';
import type { Box } from './stage';

/** Where a point of the plate lies when its bounding box is drawn as `box`. */
export const pixelIn = ({ left, top, width, height }: Box, [x, y]: Point): Point => [
  left + x * width,
  top + (1 - y) * height,
];

/** Fill it by the even-odd rule. */
export function pathOf(region: Region, box: Box): Path2D {
  const path = new Path2D();
  for (const [first, ...rest] of ringsOf(region)) {
    path.moveTo(...pixelIn(box, first));
    for (const point of rest) path.lineTo(...pixelIn(box, point));
    path.closePath();
  }
  return path;
}

/** A black canvas. The hint keeps it off the GPU, which the plate needs. */
export function blankCanvas(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  context.fillRect(0, 0, width, height);
  return context;
}

/** A CSS `clip-path`. It has only one ring, so it returns to its start after each hole. */
export function clipPathOf(region: Region): string {
  const corners = ringsOf(region).flatMap((ring) => [...ring, ring[0], region.outline[0]]);
  const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
  const places = corners.map(([x, y]) => `${percent(x)} ${percent(1 - y)}`);
  return `polygon(evenodd, ${places.filter((place, i) => place !== places[i - 1]).join()})`;
}
