// Simple figures as polygons, with their corners anticlockwise.

import { TAU } from '../dsp/math';
import { boundsOf, type Bounds, type Point } from './polygon';

export const UNIT_BOX: Bounds = { left: 0, bottom: 0, width: 1, height: 1 };

/** With so many corners, a disc lacks 0.07 % of its area, and rings about one cent too high. */
export const ELLIPSE_CORNERS = 96;

/** Moves and stretches points, so that what filled one box fills the other. */
export const betweenBoxes =
  (from: Bounds, to: Bounds) =>
  ([x, y]: Point): Point => [
    to.left + to.width * ((x - from.left) / from.width),
    to.bottom + to.height * ((y - from.bottom) / from.height),
  ];

const onCircle = (corners: number, start: number): Point[] =>
  Array.from({ length: corners }, (_, i) => {
    const angle = start + (TAU * i) / corners;
    return [Math.cos(angle), Math.sin(angle)];
  });

const filling = (ring: Point[], box: Bounds) => ring.map(betweenBoxes(boundsOf(ring), box));

/** The ellipse that fills a box. `corners` should be a multiple of 4. */
export const ellipse = (box = UNIT_BOX, corners = ELLIPSE_CORNERS): Point[] =>
  filling(onCircle(corners, 0), box);

const standing = (sides: number) => onCircle(sides, TAU / (2 * sides) - TAU / 4);

/** Stands on one side and fills a box. Its sides are equal if the box has its `regularAspect`. */
export const regularPolygon = (sides: number, box = UNIT_BOX): Point[] =>
  filling(standing(sides), box);

/** A regular polygon's width over its height. */
export function regularAspect(sides: number): number {
  const { width, height } = boundsOf(standing(sides));
  return width / height;
}
