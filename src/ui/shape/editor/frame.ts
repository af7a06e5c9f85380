// Where a sketch lies on screen.

import { clamp } from '../../../dsp/math';
import type { Point } from '../../../geometry/polygon';
import type { Box, Pixel } from '../../plate/stage';
import type { Shape } from '../shape';

export interface Frame {
  /** Pixels per metre. */
  scale: number;
  /** The pixel of the sketch's origin. */
  origin: Pixel;
}

/** The editor's width and height in pixels. */
export type Room = [width: number, height: number];

/** Pixels that the bars and the dimensions take. */
const TAKEN = { top: 96, bottom: 110, side: 30 };
/** Of the rest, so that a corner has somewhere to go. */
const FILLED = 0.8;

export const toPixel = ({ scale, origin }: Frame, [x, y]: Point): Pixel => [
  origin[0] + scale * x,
  origin[1] - scale * y,
];

export const toMetres = ({ scale, origin }: Frame, [x, y]: Pixel): Point => [
  (x - origin[0]) / scale,
  (origin[1] - y) / scale,
];

export function boxOf(frame: Frame, { length, width }: Shape): Box {
  const [left, top] = toPixel(frame, [0, width]);
  return { left, top, width: frame.scale * length, height: frame.scale * width };
}

export function fitted({ length, width }: Shape, [across, down]: Room): Frame {
  const free = [across - 2 * TAKEN.side, down - TAKEN.top - TAKEN.bottom];
  const scale = FILLED * Math.min(Math.max(free[0], 80) / length, Math.max(free[1], 80) / width);
  return {
    scale,
    origin: [(across - scale * length) / 2, TAKEN.top + (free[1] + scale * width) / 2],
  };
}

/** Whether the shape is all in view, and not lost in it. */
export function suits(frame: Frame, shape: Shape, room: Room): boolean {
  const { left, top, width, height } = boxOf(frame, shape);
  const inView =
    Math.min(left, room[0] - left - width) > TAKEN.side &&
    top > TAKEN.top &&
    top + height < room[1] - TAKEN.bottom;
  return inView && frame.scale > 0.5 * fitted(shape, room).scale;
}

/** What lies under `pixel` stays there. `usual` is the fitted scale. */
export function zoomed(frame: Frame, [x, y]: Pixel, factor: number, usual: number): Frame {
  const by = clamp(frame.scale * factor, usual / 4, usual * 16) / frame.scale;
  const [left, bottom] = frame.origin;
  return { scale: by * frame.scale, origin: [x + by * (left - x), y + by * (bottom - y)] };
}

/** A round length of about one pixel, in metres. Drags and arrow keys move by whole steps. */
export const stepOf = ({ scale }: Frame): number => 10 ** Math.round(Math.log10(1 / scale));

/** Pixels within which a drag falls into line. */
const MAGNET = 4;

/** Each coordinate goes to that of a near guide, or else to a whole step. */
export function snapped(frame: Frame, point: Point, guides: Point[] = []): Point {
  const step = stepOf(frame);
  return point.map((value, axis) => {
    const near = guides.find((guide) => Math.abs(guide[axis] - value) * frame.scale < MAGNET);
    return near ? near[axis] : step * Math.round(value / step);
  }) as Point;
}
