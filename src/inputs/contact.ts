// What every source of touches reports, whatever its protocol.

import { TABLE_SIZE } from '../scene/table';
import type { Position } from '../scene/zones/zones';

export interface Contact extends Position {
  /** Unique within its source for as long as the contact lasts. */
  id: number;
  /** In m². */
  area: number;
  /** From 0 to 1, where the device measures it. */
  pressure?: number;
  /** A pen's lean from upright towards +x and +y, in radians. */
  tilt?: [x: number, y: number];
  /** When it was measured, in milliseconds. Only differences within one contact mean anything. */
  time: number;
}

/** The area of a contact whose size is not reported, in m². */
export const FINGERTIP_AREA = 0.8e-4;

/** The area of an ellipse whose axes are given as shares of the table's length and width. */
export const ellipseArea = (across: number, along: number): number =>
  (Math.PI / 4) * across * TABLE_SIZE.length * along * TABLE_SIZE.width;
