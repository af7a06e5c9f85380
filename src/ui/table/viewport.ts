// Which part of the table a map shows.

import { clamp } from '../../dsp/math';
import type { Point } from '../../geometry/polygon';

export interface Viewport {
  /** 1 shows the whole table. */
  zoom: number;
  /** The position in the middle of the frame. */
  centre: Point;
}

export const WHOLE_VIEW: Viewport = { zoom: 1, centre: [0.5, 0.5] };
export const MOST_ZOOM = 16;

/** As near to `centre` as it gets without leaving the table. */
function viewOf(zoom: number, centre: number[]): Viewport {
  const [x, y] = centre.map((value) => clamp(value, 0.5 / zoom, 1 - 0.5 / zoom));
  return { zoom, centre: [x, y] };
}

/** The position `about` stays where it is on screen. */
export function zoomed({ zoom, centre }: Viewport, factor: number, about = centre): Viewport {
  const next = clamp(zoom * factor, 1, MOST_ZOOM);
  return viewOf(
    next,
    about.map((value, axis) => value + ((centre[axis] - value) * zoom) / next),
  );
}

export const panned = ({ zoom, centre: [x, y] }: Viewport, [dx, dy]: Point): Viewport =>
  viewOf(zoom, [x + dx, y + dy]);

/** Pans just so far that a position is well in view. */
export const revealing = ({ zoom, centre }: Viewport, point: Point): Viewport =>
  viewOf(
    zoom,
    point.map((value, axis) => clamp(centre[axis], value - 0.4 / zoom, value + 0.4 / zoom)),
  );
