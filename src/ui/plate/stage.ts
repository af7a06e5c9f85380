// What the 3D view and the flat view have in common.

import type { Side } from '../../plate/plate';
import type { Figure } from '../../scene/body/figure';
import type { Point } from '../../scene/scene';
import type { Pose } from './animation';
import type { Quality } from './graphics';

/** Something that touches the plate. */
export interface Contact {
  point: Point;
  /** Relative to the usual marker. */
  size: number;
}

/** In CSS pixels, from the view's top left corner. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Picture {
  plate: Figure;
  pose: Pose;
  contacts: Contact[];
  quality: Quality;
  /** Shows the plate from above with its bounding box here, in place of fitting it to the view. */
  pinned?: Box;
}

/** CSS pixels from the view's top left corner. */
export type Pixel = [x: number, y: number];

export interface Stage {
  draw(picture: Picture, width: number, height: number): void;
  /** Where a pixel lies in the plate's plane; beyond 0…1 if it is off the plate. */
  pointAt(pixel: Pixel): Point | undefined;
  /** The middle of an edge, just outside whatever holds it. */
  edgeAt(side: Side): Pixel;
}

/** Pixels left free on each side of the plate, for labels and captions. */
export const MARGIN = { x: 52, y: 52 };

/** From the plate's centre towards each edge. */
export const OUTWARD: Record<Side, Point> = {
  left: [-1, 0],
  right: [1, 0],
  bottom: [0, -1],
  top: [0, 1],
};

/** The middle of a rectangle's edge, or of where an outline touches that side of its box. */
export function middleOfSide(side: Side, outline: Point[] = []): Point {
  const [dx, dy] = OUTWARD[side];
  const touching = outline.filter(([x, y]) => dx * (x - 0.5) + dy * (y - 0.5) > 0.499);
  const mean = (axis: number) => touching.reduce((sum, at) => sum + at[axis], 0) / touching.length;
  return touching.length > 0 ? [mean(0), mean(1)] : [0.5 + dx / 2, 0.5 + dy / 2];
}
